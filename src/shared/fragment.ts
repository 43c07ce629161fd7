import { parseDocument, parseMarkup } from './parse-html.js';
import { findAll } from './select.js';

const DOCUMENT_TAG = /<(!doctype\s+html|html|head|body)[\s>]/i;
/**
 * A <noscript> (the first group), or a place where what looks like a tag is only text. An inert
 * document has no scripting, so it would make live elements of what is in a <noscript>.
 */
const NOT_CONTENT =
  /(<noscript[^]*?(?:<\/noscript\s*>|$))|<!--[^]*?(?:-->|$)|<(script|style|textarea)[^]*?(?:<\/\2|$)|(<[a-z][\w-]*\s)(?:"[^"]*"|'[^']*'|[^"'<>])*/gi;

function parseSvg(text: string): Element | undefined {
  const file = parseDocument(text, 'image/svg+xml');
  const root = file.firstElementChild;
  return root instanceof SVGElement && !file.querySelector('parsererror') ? root : undefined;
}

/**
 * Turns any markup file into a fragment: a whole document, SVG, or one with shadow roots.
 * `allowShadowRoots` is off for markup that will be sanitized, since they would hide content.
 */
export function toFragment(
  text: string,
  type: string,
  select?: string,
  allowShadowRoots = true,
): DocumentFragment {
  const svg = type === 'image/svg+xml' && parseSvg(text);
  const withShadowRoots = allowShadowRoots && /shadowrootmode/i.test(text);
  const html = text.replace(NOT_CONTENT, (match, noscript?: string) => (noscript ? '' : match));
  const page =
    !svg &&
    DOCUMENT_TAG.test(html.replace(NOT_CONTENT, '$3')) &&
    parseDocument(html, 'text/html', withShadowRoots);
  const fragment = parseMarkup(svg || page ? '' : html, withShadowRoots);
  if (svg) fragment.append(svg);

  let nodes: Node[] = [];
  if (select) {
    nodes = findAll(page || fragment, 'select', select);
    fragment.replaceChildren();
  } else if (page) {
    nodes = [
      ...page.querySelectorAll('head>:is(style,script,template,link[rel~=stylesheet])'),
      ...page.body.childNodes,
    ];
  }
  for (const node of nodes) fragment.append(node);
  return fragment;
}

/** Call before inserting a fragment, and call the result after. */
export function watchMedia(fragment: DocumentFragment): () => void {
  const players = fragment.querySelectorAll<HTMLMediaElement>('video,audio');
  // WebKit ignores a <source> that was parsed in an inert document.
  return () =>
    players.forEach((player) => player.networkState === player.NETWORK_EMPTY && player.load());
}
