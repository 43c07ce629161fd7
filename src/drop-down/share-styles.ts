import type { BaseElement } from '../shared/base-element.js';
import { adoptStyles } from '../shared/styled-element.js';

let latest: BaseElement | undefined;
let latestRoot: Node | undefined;

function endRun() {
  // The page may have replaced the root's sheets since the run began.
  adoptStyles(latest!);
  latest = latestRoot = undefined;
}

/** Adopts styles once for a run of menus that connect to one root, as reading its sheets is slow. */
export function shareStyles(host: BaseElement): void {
  const root = host.getRootNode();
  if (!latest) queueMicrotask(endRun);
  if (root !== latestRoot || host.constructor !== latest?.constructor) adoptStyles(host);
  latest = host;
  latestRoot = root;
}
