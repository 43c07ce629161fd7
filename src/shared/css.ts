import { unsafeCSS, type CSSResult } from '@lit/reactive-element';

/** Lit's `css` for text with no interpolations, which spares each entry the code that checks them. */
export const css: (text: TemplateStringsArray) => CSSResult = unsafeCSS;

export function sheetOf(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}
