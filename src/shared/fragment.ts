import { policy } from './trusted-types.js';

const DOCUMENT_TAG = /<(!doctype\s+html|html|head|body)[\s>]/i;
/** Places where something that looks like a tag is only text. */
const NOT_MARKUP = /<!--[^]*?(-->|$)|="[^"]*|<(script|style|textarea)[^]*?(<\/\2|$)/gi;
/** Tags that only a template keeps when they have no <table> around them. */
const TABLE_PART = /<(t[rdhbf]|col|cap)/i;
/** The types that a browser acts on. A script of any other type is a data block. */
const SCRIPT_TYPE =
  /^(|module|importmap|speculationrules|(text|application)\/(x-)?(ecma|java|j|live)script[\d.]*)$/i;

const isWholeDocument = (text: string) =>
  DOCUMENT_TAG.test(text) && DOCUMENT_TAG.test(text.replace(NOT_MARKUP, ''));

export const isCode = (script: Element): boolean =>
  SCRIPT_TYPE.test(script.getAttribute('type')?.trim() ?? '');

/**
 * Parses a file into an inert fragment. This is the only place where the library parses HTML.
 * `pick` chooses the nodes to keep. `allowShadowRoots` is off for markup that will be sanitized,
 * since they would hide content from that.
 */
export function parseFragment(
  text: string,
  type: string,
  pick?: (parsed: ParentNode) => Node[],
  allowShadowRoots = true,
): DocumentFragment {
  const template = document.createElement('template');
  const fragment = template.content;
  const html = policy().createHTML(text);
  const hasShadowRoots = allowShadowRoots && /shadowrootmode/i.test(text);
  const parseAs = (as: string) => new DOMParser().parseFromString(html, as as 'text/html');
  const svg = type === 'image/svg+xml' && parseAs(type);
  let root: ParentNode = fragment;
  let nodes: Node[] | undefined;

  if (type === 'text/plain') {
    fragment.append(text);
  } else if (
    svg &&
    svg.firstElementChild instanceof SVGElement &&
    !svg.querySelector('parsererror')
  ) {
    fragment.append(svg.firstElementChild);
  } else if (isWholeDocument(text)) {
    const page = (root = hasShadowRoots ? Document.parseHTMLUnsafe(html) : parseAs('text/html'));
    const styles = 'head>:is(style,script,template,link[rel~=stylesheet])';
    nodes = [...page.querySelectorAll(styles), ...page.body.childNodes];
  } else if (hasShadowRoots) {
    template.setHTMLUnsafe(html);
  } else if (TABLE_PART.test(text)) {
    template.innerHTML = html;
  } else {
    // Parses as in a <body>, still inert. Chromium has a faster parser for that than for a template.
    const marker = fragment.appendChild(document.createElement('template'));
    marker.insertAdjacentHTML('afterend', html);
    marker.remove();
  }

  if (pick) {
    nodes = pick(root);
    fragment.replaceChildren();
  }
  for (const node of nodes ?? []) fragment.append(node);

  // An inert document has no scripting, so it makes live elements of what is in a <noscript>.
  for (const element of fragment.querySelectorAll('title,base,meta,noscript')) {
    if (element instanceof HTMLElement) element.remove();
  }
  return fragment;
}
