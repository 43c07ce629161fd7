import { queryAll } from './parts.js';
import { isActionName } from './selection.js';

/** One entry of a menu that is built from data. */
export interface DropDownItem {
  /** The item's text. It is never read as HTML. */
  label?: string;
  /** Makes the item a link. An entry with a `javascript:` or `data:` URL is dropped. */
  href?: string;
  target?: string;
  /** A hyphen-case name, for the `drop-down:action:*` events. */
  action?: string;
  value?: string | number;
  disabled?: boolean;
  danger?: boolean;
  type?: 'checkbox' | 'radio';
  checked?: boolean;
  /** Makes the entry a divider. */
  separator?: boolean;
  /** Entries for a flyout. */
  submenu?: readonly DropDownItem[];
  /** Entries listed after this one in the same menu, indented. */
  children?: readonly DropDownItem[];
}

const MAX_DEPTH = 32;

const asText = (value: unknown) =>
  typeof value === 'string' || Number.isFinite(value) ? `${value}` : undefined;

/** Asks the URL parser, which sees through the spaces, tabs and capitals that a pattern misses. */
const isSafeUrl = (url: string) =>
  URL.canParse(url, 'http://a') &&
  !/^(javascript|data|vbscript):/.test(new URL(url, 'http://a').protocol);

/** A usable entry. A separator has no tag. */
interface Row {
  tag?: 'a' | 'button';
  label?: string;
  attributes?: Record<string, string | false | undefined>;
  submenu?: Row[];
  indent?: number;
}

function toRow(entry: DropDownItem, ancestors: unknown[], indent: number): Row | undefined {
  if (entry.separator === true) return {};
  const label = asText(entry.label)?.trim();
  const href = typeof entry.href === 'string' && entry.href;
  const value = asText(entry.value);
  const action = isActionName(entry.action) && entry.action;
  const role = (entry.type === 'checkbox' || entry.type === 'radio') && `menuitem${entry.type}`;
  const disabled = entry.disabled === true;
  const submenu = toRows(entry.submenu, ancestors);
  const hasPurpose = href || action || role || value !== undefined || submenu.length;
  if (!label || !hasPurpose || (href && !isSafeUrl(href))) return;

  const attributes = {
    ...(href
      ? {
          href: !disabled && href,
          target: asText(entry.target),
          'data-value': value,
          'aria-disabled': disabled && 'true',
        }
      : { type: 'button', value }),
    role,
    'aria-checked': role && `${entry.checked === true}`,
    'data-action': action,
    class: entry.danger === true && 'danger',
    disabled: disabled && '',
  };
  return { tag: href ? 'a' : 'button', label, attributes, submenu, indent };
}

function toRows(entries: unknown, ancestors: unknown[] = [], indent = 0): Row[] {
  if (!Array.isArray(entries) || ancestors.length > MAX_DEPTH) return [];
  return entries.flatMap((entry: DropDownItem | null) => {
    if (!entry || ancestors.includes(entry)) return [];
    const path = [...ancestors, entry];
    return [toRow(entry, path, indent) ?? [], toRows(entry.children, path, indent + 1)].flat();
  });
}

const append = (parent: Element, tag: string) => parent.appendChild(document.createElement(tag));

function render(element: HTMLElement, { tag, label, attributes, submenu, indent }: Row) {
  if (!tag) return void (element.role = 'separator');
  element.style.setProperty('--_indent', indent ? `${indent}` : '');
  const item = element.firstElementChild ?? append(element, tag);
  if (!item.firstChild) item.append(label!);
  for (const [name, value] of Object.entries(attributes!)) {
    if (typeof value === 'string') item.setAttribute(name, value);
    else item.removeAttribute(name);
  }
  if (submenu!.length) fill(item.nextElementSibling ?? append(element, 'menu'), submenu!);
  else item.nextElementSibling?.remove();
}

/** A row with the same label keeps its nodes, and so its focus, open submenu and any press on it. */
function fill(menu: Element, rows: Row[]) {
  const spare = new Set(queryAll(menu, ':scope>[data-from-items]'));
  const elements = rows.map((row) => {
    const name = row.tag ? `${row.tag} ${row.label}` : '';
    let element: HTMLElement | undefined;
    for (const old of spare) if (old.dataset.fromItems === name && (element = old)) break;
    spare.delete((element ??= append(menu, 'li')));
    element.dataset.fromItems = name;
    render(element, row);
    return element;
  });
  for (const old of spare) old.remove();
  elements.reduceRight<Element | null>(
    (next, element) =>
      element.nextElementSibling === next ? element : menu.insertBefore(element, next),
    null,
  );
}

/** Updates the rows built earlier, also those in a snapshot. The author's own rows stay. */
export function buildItems(host: Element, menu: Element | undefined, entries: unknown): void {
  fill(menu ?? append(host, 'menu'), toRows(entries));
}
