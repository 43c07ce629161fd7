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

function create(tag: string, attributes: Record<string, string | false | undefined> = {}) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'string') element.setAttribute(name, value);
  }
  return element;
}

/** Asks the URL parser, which sees through the spaces, tabs and capitals that a pattern misses. */
const isSafeUrl = (url: string) =>
  URL.canParse(url, 'http://a') &&
  !/^(javascript|data|vbscript):/.test(new URL(url, 'http://a').protocol);

function buildRow(entry: DropDownItem, ancestors: unknown[]): HTMLElement | undefined {
  if (entry.separator === true) return create('li', { role: 'separator' });
  const label = asText(entry.label)?.trim();
  const href = typeof entry.href === 'string' && entry.href;
  const value = asText(entry.value);
  const action = isActionName(entry.action) && entry.action;
  const role = (entry.type === 'checkbox' || entry.type === 'radio') && `menuitem${entry.type}`;
  const disabled = entry.disabled === true;
  const subrows = buildRows(entry.submenu, ancestors);
  const hasPurpose = href || action || role || value !== undefined || subrows.length;
  if (!label || !hasPurpose || (href && !isSafeUrl(href))) return;

  const item = create(href ? 'a' : 'button', {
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
  });
  item.textContent = label;
  const row = create('li');
  row.append(item);
  if (subrows.length) {
    const submenu = row.appendChild(create('menu'));
    for (const subrow of subrows) submenu.append(subrow);
  }
  return row;
}

function buildRows(entries: unknown, ancestors: unknown[], indent = 0): HTMLElement[] {
  if (!Array.isArray(entries) || ancestors.length > MAX_DEPTH) return [];
  return entries.flatMap((entry: DropDownItem | null) => {
    if (!entry || ancestors.includes(entry)) return [];
    const path = [...ancestors, entry];
    const row = buildRow(entry, path);
    if (indent) row?.style.setProperty('--_indent', `${indent}`);
    return [row ?? [], buildRows(entry.children, path, indent + 1)].flat();
  });
}

/** Replaces the rows built earlier, also those in a snapshot. The author's own rows stay. */
export function buildItems(host: Element, menu: Element | undefined, entries: unknown): void {
  menu ??= host.appendChild(create('menu'));
  for (const row of menu.querySelectorAll(':scope>[data-from-items]')) row.remove();
  for (const row of buildRows(entries, [])) {
    row.dataset.fromItems = '';
    menu.append(row);
  }
}
