import { untracked } from '../effect.js';
import { customDirectives } from '../registry.js';
import type { Planner } from '../site.js';

/** Applies a directive of the page's own, as soon as that has been registered. */
export const custom: Planner =
  ({ name }) =>
  (site) => {
    const effect = site.createEffect(() => {
      const apply = customDirectives[name];
      if (!apply) throw new Error(`There is no x-${name}. Add it with directive()`);
      effect.stop();
      untracked(() => site.attempt(() => apply(site)));
    });
    effect.settle();
  };
