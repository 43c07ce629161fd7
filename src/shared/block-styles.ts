import { css } from './css.js';

/** For an element that holds content and has no look of its own. */
export const blockStyles = css`
  @layer plaintags {
    :where(:host:not([hidden])) {
      display: block;
    }
  }
`;
