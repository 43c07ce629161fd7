import type { CSSResultGroup } from '@lit/reactive-element';
import type { InsertAt } from '../shared/assets.js';
import { keyword, text, type AttributeType } from '../shared/attributes.js';
import { blockStyles } from '../shared/block-styles.js';
import { refuseIfFenced } from '../shared/fence.js';
import { keepingFocus } from '../shared/focus.js';
import { JSON_SCRIPT, parseJson } from '../shared/json.js';
import { whenParsed } from '../shared/parsing.js';
import { declareProperties } from '../shared/properties.js';
import { emit, reportError, showState, type ElementError } from '../shared/report.js';
import { toElementError } from '../shared/to-element-error.js';
import { rootMargin } from '../shared/root-margin.js';
import { StyledElement } from '../shared/styled-element.js';
import { awaitConditions } from './conditions.js';
import { holdClick } from './early-click.js';
import { loadFiles } from './load-files.js';

export type * from './events.js';

/** A template with a directive on it is part of the content. */
const OWN_TEMPLATE = ':scope>template:not([x-for],[x-if],[x-else-if],[x-else])';

/** A list of words, in which only an event's name keeps its case. */
const triggers: AttributeType<string> = (written, reject) => {
  const value = written?.trim().replace(/(^|\s)[^\s:]+/g, (word) => word.toLowerCase()) || 'load';
  if (/^((load|visible|idle|interaction|manual|event:\S+)(\s+|$))+$/.test(value)) return value;
  reject?.('load, visible, idle, interaction, manual, event:NAME');
  return 'load';
};

/**
 * Loads stylesheets, scripts and markup when they are wanted, each only once.
 *
 * @tag lazy-load
 * @fires {CustomEvent<LazyLoadAssetDetail>} lazy-load:asset - A file has loaded: `{ url, type }`, where `type` is `css`, `js` or `module`.
 * @fires {CustomEvent<null>} lazy-load:loaded - All files have loaded, the template is in, and the modules have been called.
 * @fires {CustomEvent<{ error: ElementError }>} lazy-load:error - The load failed: `{ error }`. Cancel it to keep it out of the console.
 */
export class LazyLoad extends StyledElement {
  /** @internal */
  static override styles: CSSResultGroup = blockStyles;

  static {
    declareProperties(this, {
      css: text(),
      js: text(),
      module: text(),
      trigger: triggers,
      media: text(),
      rootMargin,
      insertAt: keyword('head', 'body-start', 'body-end'),
      beforeAsset: text(),
      afterAsset: text(),
      cssMedia: text(),
      dispatch: text(),
    });
  }

  /** Stylesheet URLs, separated by spaces. */
  declare css: string;

  /** Classic script URLs, separated by spaces. They run in this order. */
  declare js: string;

  /** Module URLs, separated by spaces. They run after `js`, and each default export is called. */
  declare module: string;

  /**
   * What to wait for: `load`, `visible`, `idle`, `interaction`, `manual` or `event:NAME`. With several, separated by spaces, all must happen.
   * @default load
   */
  declare trigger: string;

  /** A media query that must match as well. */
  declare media: string;

  /**
   * How near the viewport counts as `visible`: one to four lengths in `px` or `%`.
   * @default 200px
   */
  declare rootMargin: string;

  /**
   * Where new `<link>` and `<script>` elements go.
   * @default head
   */
  declare insertAt: InsertAt;

  /** Part of the URL of an asset on the page, to put them before. */
  declare beforeAsset: string;

  /** Part of the URL of an asset on the page, to put them after. */
  declare afterAsset: string;

  /** A media query for the stylesheets themselves. */
  declare cssMedia: string;

  /** A name. `NAME-css` or `NAME-js` is then fired on `window` for each file. */
  declare dispatch: string;

  /** What the current wait or load is for. Aborting ends it, and runs the modules' clean-ups. */
  #purpose?: string;
  #root?: Node | '';
  #controller?: AbortController;
  #result?: Promise<boolean>;
  #deliverClick?: () => void;
  #stamped?: boolean;

  /** Loads now, whatever the conditions, or again after a failure. Resolves to whether it loaded. */
  async load(): Promise<boolean> {
    if (!this.isConnected) return false;
    this.performUpdate();
    return (this.#result ??= this.#run(this.#restart()));
  }

  /** @internal */
  protected override willUpdate(): void {
    const purpose = this.isConnected ? [this.css, this.js, this.module].join('\n') : undefined;
    // Stylesheets have to follow a move into another root.
    const root = this.css && this.getRootNode();
    if (
      purpose === this.#purpose &&
      root === this.#root &&
      (this.#result || this.matches('[data-error]'))
    )
      return;
    // Once wanted, always wanted: new files, or a return to the page, wait for nothing.
    const wasWanted = this.#stamped !== undefined;
    const signal = this.#restart();
    this.#purpose = purpose;
    this.#root = root;
    this.#result = undefined;
    showState(this);
    if (!purpose) return;
    const start = () => (this.#result ??= this.#run(this.#restart()));
    if (wasWanted) return void start();
    awaitConditions(this, start, signal);
    if (this.trigger.includes('interaction')) this.addEventListener('click', this.#onClick, true);
  }

  #restart(): AbortSignal {
    this.#controller?.abort();
    return (this.#controller = new AbortController()).signal;
  }

  #onClick(event: MouseEvent): void {
    if (!this.matches('[data-loading]')) return;
    const deliver = holdClick(this, event);
    this.#deliverClick ??= deliver;
  }

  async #run(signal: AbortSignal): Promise<boolean> {
    let error: ElementError | undefined;
    this.#stamped ??= false;
    showState(this, 'loading');
    try {
      // Also puts the rest after this call has been recorded.
      await whenParsed();
      signal.throwIfAborted();
      refuseIfFenced(this);
      const options =
        parseJson(this.querySelector(`:scope>${JSON_SCRIPT}`)?.textContent, 'its <script>') ?? {};
      const urls = await loadFiles(this);
      const modules = await Promise.all(
        urls.map((url) => import(/* @vite-ignore */ /* webpackIgnore: true */ url)),
      );
      signal.throwIfAborted();
      this.#stamp();
      for (const { default: setUp } of modules) {
        const cleanUp = typeof setUp === 'function' && (await setUp(this, options));
        if (typeof cleanUp === 'function') {
          if (signal.aborted) cleanUp();
          signal.addEventListener('abort', () => cleanUp());
        }
        signal.throwIfAborted();
      }
    } catch (thrown) {
      if (signal.aborted) return false;
      error = toElementError(thrown, 'script');
    }
    if (error) {
      this.#result = undefined;
      reportError(this, 'lazy-load:error', error);
    } else {
      showState(this, 'loaded');
      emit(this, 'lazy-load:loaded');
    }
    // If a listener has begun a retry, delivering the click holds it again.
    const deliver = this.#deliverClick;
    this.#deliverClick = undefined;
    deliver?.();
    return !error;
  }

  /** Puts the template's content in place of the placeholder. Both sources stay, for snapshots. */
  #stamp(): void {
    const template = this.querySelector<HTMLTemplateElement>(OWN_TEMPLATE);
    if (!template || this.#stamped) return;
    this.#stamped = true;
    const json = this.querySelectorAll(`:scope>${JSON_SCRIPT}`);
    keepingFocus(this, () =>
      this.replaceChildren(document.importNode(template.content, true), template, ...json),
    );
  }
}
