import type { BaseElement } from '../shared/base-element.js';
import { adoptStyles } from '../shared/styled-element.js';

/** Menus of one class that have connected to one root, one after another. */
let run: { root: Node; hosts: BaseElement[] } | undefined;

function endRun() {
  // The page may have replaced the root's sheets since the run began.
  const remaining = run?.hosts.find((host) => host.getRootNode() === run!.root);
  if (remaining) adoptStyles(remaining);
  run = undefined;
}

/** Adopts styles only at each end of a run, as reading a root's sheets is slow. */
export function shareStyles(host: BaseElement): void {
  const root = host.getRootNode();
  if (root !== run?.root || host.constructor !== run.hosts[0]!.constructor) {
    endRun();
    run = { root, hosts: [] };
    adoptStyles(host);
    queueMicrotask(endRun);
  }
  run.hosts.push(host);
}
