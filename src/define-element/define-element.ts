import type { CSSResultGroup } from '@lit/reactive-element';
import { flag, text } from '../shared/attributes.js';
import { css } from '../shared/css.js';
import { refuseIfFenced } from '../shared/fence.js';
import { onDemand } from '../shared/on-demand.js';
import { whenParsed } from '../shared/parsing.js';
import { declareProperties } from '../shared/properties.js';
import { emit, reportError, showState } from '../shared/report.js';
import { StyledElement } from '../shared/styled-element.js';
import { toElementError } from '../shared/to-element-error.js';
import { defineAll } from './define.js';

export type * from './events.js';

/**
 * Turns a template or an HTML file into a custom element, with slots, properties and its own styles.
 *
 * @tag define-element
 * @fires {CustomEvent<{ name: string }>} define-element:defined - A component has been defined: `{ name }`.
 * @fires {CustomEvent<{ name: string, error: ElementError }>} define-element:error - A definition failed, or, fired on an instance, its rendering did: `{ name, error }`. Cancel it to keep it out of the console.
 */
export class DefineElement extends StyledElement {
  /** @internal */
  static override styles: CSSResultGroup = css`
    @layer plaintags {
      :where(:host) {
        display: none;
      }
    }
  `;

  static {
    declareProperties(this, {
      name: text(),
      src: text(),
      tagPrefix: text(),
      props: text(),
      shadow: flag,
      inheritStyles: flag,
      unwrap: flag,
      allowScripts: flag,
      allowOrigins: text(),
    });
  }

  /** The tag to define. A file that names its own components needs none. */
  declare name: string;

  /** The file to define it from, in place of a `<template>` child. */
  declare src: string;

  /** Defines each `PREFIX-*` tag when it first appears. `{name}` in `src` is what follows the prefix. */
  declare tagPrefix: string;

  /** The component's props, as in `name count:number=1`. */
  declare props: string;

  /** Renders into a shadow root. */
  declare shadow: boolean;

  /** Lets the page's CSS into that shadow root. */
  declare inheritStyles: boolean;

  /** Replaces each light-DOM instance with what it renders. */
  declare unwrap: boolean;

  /** Runs the module of a component that comes from a file. */
  declare allowScripts: boolean;

  /** Other origins to accept a file from, separated by spaces, or `*` for any. */
  declare allowOrigins: string;

  /** The attributes that were last acted on. */
  #acted?: string;
  #claim?: AbortController;

  /** Defines now, or tries again after a failure. Resolves to whether that worked, and never rejects. */
  load(): Promise<boolean> {
    this.#acted = this.#describe();
    this.#claim?.abort();
    const { signal } = (this.#claim = new AbortController());
    return this.#attempt(this.name, async () => {
      await whenParsed();
      refuseIfFenced(this);
      if (!this.tagPrefix) return this.#define(this.name, this.src);
      const prefix = this.tagPrefix.trim().toLowerCase().replace(/-?$/, '-');
      const { claimPrefix } = await onDemand(import('./prefixes.js'));
      const define = (tag: string) =>
        this.#attempt(tag, () =>
          this.#define(tag, this.src.replaceAll('{name}', tag.slice(prefix.length))),
        );
      return !signal.aborted && claimPrefix(prefix, define, signal);
    });
  }

  /** @internal */
  protected override willUpdate(): void {
    if (this.#describe() === this.#acted) return;
    this.#acted = undefined;
    this.#claim?.abort();
    if (this.isConnected && (this.name || this.src)) void this.load();
  }

  #describe(): string {
    return [
      this.isConnected,
      ...[...this.attributes]
        .filter(({ name }) => !/^(data|aria)-/.test(name))
        .map(({ name, value }) => name + value),
    ].join();
  }

  async #define(name: string, src: string): Promise<boolean> {
    const { props, shadow, inheritStyles, unwrap, allowScripts, allowOrigins, nonce } = this;
    const template = this.querySelector('template') ?? undefined;
    const names = await defineAll(name, {
      src,
      template,
      props,
      shadow,
      inheritStyles,
      unwrap,
      allowScripts,
      allowOrigins,
      nonce,
    });
    showState(this, 'loaded');
    for (const defined of names) emit(this, 'define-element:defined', { name: defined });
    return true;
  }

  async #attempt(name: string, act: () => Promise<boolean>): Promise<boolean> {
    showState(this, 'loading');
    try {
      const worked = await act();
      if (this.matches('[data-loading]')) showState(this, worked ? 'loaded' : undefined);
      return worked;
    } catch (thrown) {
      reportError(this, 'define-element:error', toElementError(thrown, 'source'), { name });
      return false;
    }
  }
}
