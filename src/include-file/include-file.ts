import type { CSSResultGroup } from '@lit/reactive-element';
import { flag, keyword, text } from '../shared/attributes.js';
import { blockStyles } from '../shared/block-styles.js';
import { duration, toMilliseconds } from '../shared/duration.js';
import { onDemand } from '../shared/on-demand.js';
import type { InsertMode } from '../shared/place-file.js';
import { declareProperties } from '../shared/properties.js';
import { emit, failure, reportError, showState, type ElementError } from '../shared/report.js';
import { rootMargin } from '../shared/root-margin.js';
import { FallbackHost } from './fallback-host.js';
import { markUnfinished, unfinished } from './load-all.js';
import { load } from './load.js';
import { unwrap } from '../shared/unwrap.js';
import type * as Waits from './waits.js';

export type * from './events.js';

interface Wait {
  name: unknown;
  stop?(): void;
}

let waits: Promise<typeof Waits> | undefined;

/**
 * Fetches an HTML fragment and inserts it. Its own content shows until then, and stays if that fails.
 *
 * @tag include-file
 * @fires {CustomEvent<{ src: string, headers: Headers }>} include-file:before-request - A request is about to go: `{ src, headers }`. Change the headers, or cancel it.
 * @fires {CustomEvent<{ src: string, fragment: DocumentFragment, response: Response }>} include-file:before-insert - The fragment is about to go in: `{ src, fragment, response }`. Change the fragment, or cancel it.
 * @fires {CustomEvent<{ src: string, html: string }>} include-file:loaded - The content is in and its scripts have run: `{ src, html }`.
 * @fires {CustomEvent<{ src: string, error: ElementError }>} include-file:error - The load failed: `{ src, error }`. Cancel it to keep it out of the console.
 */
export class IncludeFile extends FallbackHost {
  /** @internal */
  static override styles: CSSResultGroup = blockStyles;

  static {
    declareProperties(this, {
      src: text(),
      mode: keyword('replace', 'append', 'prepend', 'morph'),
      select: text(),
      target: text(),
      lazy: flag,
      rootMargin,
      unwrap: flag,
      rebase: flag,
      refresh: duration(''),
      timeout: duration('30s'),
      allowScripts: flag,
      allowOrigins: text(),
      credentials: keyword('same-origin', 'include', 'omit'),
      sanitize: flag,
    });
  }

  /** The fragment's URL. Changing it loads the new one; removing it cancels a load. */
  declare src: string;

  /**
   * How the fragment goes in. `morph` updates in place; `append` and `prepend` add on each load.
   * @default replace
   */
  declare mode: InsertMode;

  /** A CSS selector. Only the fragment's matches are inserted. */
  declare select: string;

  /** A CSS selector for another element, in the same root, to insert into. */
  declare target: string;

  /** Waits until the element is shown and near the viewport. */
  declare lazy: boolean;

  /**
   * How near, for `lazy`: one to four lengths in `px` or `%`.
   * @default 200px
   */
  declare rootMargin: string;

  /** Replaces the element with its content once that has loaded. */
  declare unwrap: boolean;

  /** Resolves the fragment's relative URLs against its own address, not the page's. */
  declare rebase: boolean;

  /** Loads again this long after each load ends, such as `30s`. */
  declare refresh: string;

  /**
   * How long a load may take, with its stylesheets and scripts. `0` is no limit.
   * @default 30s
   */
  declare timeout: string;

  /** Runs the fragment's scripts. */
  declare allowScripts: boolean;

  /** Other origins to accept a fragment from, separated by spaces, or `*` for any. */
  declare allowOrigins: string;

  /**
   * When to send cookies, as in `fetch`.
   * @default same-origin
   */
  declare credentials: 'same-origin' | 'include' | 'omit';

  /** Strips the fragment of everything that could act. Wins over `allow-scripts`. */
  declare sanitize: boolean;

  /** The request that was last started and not given up, as `#describe` puts it. */
  #requested?: string;
  #running?: { controller: AbortController; result: Promise<boolean>; isPoll: boolean };
  /** The text that is showing for that request. */
  #text?: string;
  #failures = 0;
  /** What the element is waiting for, and how to stop. */
  #wait?: Wait;

  /**
   * Loads now, past the HTTP cache and regardless of `lazy`. Resolves to whether it loaded, and
   * never rejects.
   */
  async reload(): Promise<boolean> {
    return !!this.src && this.isConnected && this.#start(true);
  }

  /** @internal */
  override get textContent(): string {
    return super.textContent;
  }

  /** @internal */
  override set textContent(text: string | null) {
    // This is how a framework updates a fallback of bare text, which must not wipe what replaced it.
    if (this.src && this.matches('[data-loaded]') && (this.target || !this.#adds)) return;
    this.#text = undefined;
    super.textContent = text;
  }

  get #adds(): boolean {
    return this.mode === 'append' || this.mode === 'prepend';
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    markUnfinished(this, this.#finish);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name !== 'src' || old === value) return;
    if (old && !this.hasUpdated) showState(this);
    if (this.isConnected) markUnfinished(this, this.#finish);
  }

  /** @internal */
  protected override willUpdate(): void {
    if (!this.hasUpdated && !this.#requested) {
      // A snapshot or clone already holds what was added, and would get it twice.
      if (this.#adds && this.matches('[data-loaded]')) this.#requested = this.#describe();
      else showState(this);
    }
    this.#sync();
  }

  /** Everything that decides what a load gives. */
  #describe(): string {
    const { src, select, target, rebase, sanitize, allowScripts, allowOrigins, credentials } = this;
    return [src, select, target, rebase, sanitize, allowScripts, allowOrigins, credentials].join(
      '\n',
    );
  }

  /** Starts, stops or waits, as the attributes and the element's place now call for. */
  #sync(): void {
    const isActive = this.isConnected && !!this.src;
    const isCurrent = this.#requested === this.#describe();
    if (this.#running ? !isActive || !isCurrent : this.isConnected && !this.src) {
      // What an interrupted poll was checking is still there.
      if (!this.#running?.isPoll || !this.src) {
        this.#requested = undefined;
        showState(this);
      }
      this.#abort();
    }
    const isDue = isActive && this.#requested !== this.#describe();
    if (isDue && !this.lazy) return void this.#start();
    if (this.#running) return;

    if (isDue) markUnfinished(this, this.#finish);
    else unfinished.delete(this);
    const interval = toMilliseconds(this.refresh);
    if (isDue) {
      const margin = this.rootMargin;
      this.#waitFor(margin, ({ whenNear }) => whenNear(this, margin, () => this.#start()));
    } else if (isActive && this.unwrap && this.matches('[data-loaded]')) {
      this.#waitFor();
      unwrap(this);
    } else {
      this.#waitFor(isActive && interval, ({ schedulePoll }) =>
        schedulePoll(interval, this.#failures, () => this.#start(true, true)),
      );
    }
  }

  /** Swaps the wait for another, unless it is the same one. With no name, stops waiting. */
  #waitFor(name?: unknown, start?: (waits: typeof Waits) => () => void): void {
    if (name === this.#wait?.name) return;
    this.#wait?.stop?.();
    const wait: Wait | undefined = (this.#wait = name ? { name } : undefined);
    if (!wait) return;
    (waits ??= onDemand(import('./waits.js'))).then(
      (module) => this.#wait === wait && (wait.stop = start!(module)),
      (error: ElementError) => {
        waits = undefined;
        reportError(this, 'include-file:error', error, { src: this.src });
      },
    );
  }

  #abort(): void {
    // Any reason will do, and spares the making of an exception.
    this.#running?.controller.abort(this);
    this.#running = undefined;
  }

  readonly #finish = (): unknown => {
    this.performUpdate();
    if (this.#running?.isPoll === false) return this.#running.result;
    if (this.#wait && this.#requested !== this.#describe()) return this.#start();
    unfinished.delete(this);
  };

  #start(revalidate = false, isPoll = false): Promise<boolean> {
    const controller = new AbortController();
    const request = this.#describe();
    this.#abort();
    this.#waitFor();
    if (request !== this.#requested) this.#text = undefined;
    this.#requested = request;
    markUnfinished(this, this.#finish);
    // A poll is quiet, so that a spinner does not flash and a screen reader is not kept waiting.
    if (!isPoll) showState(this, 'loading');
    // A microtask later, so that a listener that calls back in finds this load on record. After a
    // failure a task later, so that one that retries at once cannot freeze the page.
    const result = new Promise<void>((go) => (this.#failures ? setTimeout(go) : go())).then(() =>
      this.#run(controller, revalidate, isPoll),
    );
    this.#running = { controller, result, isPoll };
    return result;
  }

  async #run(controller: AbortController, revalidate: boolean, isPoll: boolean): Promise<boolean> {
    const { src, timeout } = this;
    const { signal } = controller;
    const limit = toMilliseconds(timeout);
    let timer: number | undefined;
    let html: string | null | undefined;
    let error: ElementError | undefined;
    try {
      signal.throwIfAborted();
      html = await new Promise((resolve, reject) => {
        signal.onabort = reject;
        const expire = () =>
          reject(failure('timeout', `waited ${timeout} for ${src}. Raise timeout.`));
        if (limit) timer = setTimeout(expire, limit);
        load(this, signal, revalidate, isPoll ? this.#text : undefined).then(resolve, reject);
      });
    } catch (thrown) {
      error = thrown as ElementError;
    }
    clearTimeout(timer);
    if (signal.aborted) return false;
    // Only a failure leaves work going on.
    if (error) controller.abort();
    this.#running = undefined;

    const loaded = html !== undefined;
    const isNews = html !== null || !this.matches('[data-loaded]');
    this.#failures = error ? this.#failures + 1 : 0;
    if (loaded) this.#text = html ?? this.#text ?? '';
    if (error) reportError(this, 'include-file:error', error, { src });
    else showState(this, this.#text === undefined ? undefined : 'loaded');
    if (loaded && isNews) emit(this, 'include-file:loaded', { src, html: html ?? '' });
    this.#sync();
    return loaded;
  }
}
