import {
  computePosition,
  flip,
  offset,
  shift,
  size,
  type Placement,
  type Platform,
} from '@floating-ui/core';

export interface PositionOptions {
  /** As written for left-to-right text. Sides and alignment mirror in right-to-left text. */
  placement: Placement;
  flip: boolean;
  offset: { mainAxis?: number; alignmentAxis?: number };
}

export interface Positioning {
  options(style: CSSStyleDeclaration): PositionOptions;
  /** Follows the first placement, which lands in a microtask and so before any paint. */
  placed(): void;
  /** The anchor has scrolled out of sight or been hidden. */
  anchorLost(): void;
}

const padding = 4;
/** With no room and no flipping, this much still shows rather than nothing. */
const MIN_HEIGHT = 64;

/**
 * Keeps a top-layer element beside its anchor and inside the viewport, until the returned function
 * is called. Nothing but the viewport contains or clips the top layer, so Floating UI's core needs
 * only the few measurements below, and none of its DOM package's walks up the tree.
 */
export function keepPositioned(
  anchor: Element,
  floating: HTMLElement,
  positioning: Positioning,
): () => void {
  const { style } = floating;
  const { left, top, maxWidth, maxHeight } = style;
  style.left = style.top = '0';
  const computed = getComputedStyle(floating);
  const { maxWidth: authorWidth, maxHeight: authorHeight } = computed;
  const zoom = floating.currentCSSZoom || 1;
  const px = (length: number) => `${length / zoom}px`;
  const atMost = (room: number, author: string) =>
    author === 'none' ? px(room) : `min(${px(room)},${author})`;
  const getDimensions = () => ({
    width: floating.offsetWidth * zoom,
    height: floating.offsetHeight * zoom,
  });
  // Not (0, 0) beside a left-hand scrollbar, or when Safari is pinched. A transform hides it.
  const isTransformed = /\d/.test(computed.transform + computed.translate + computed.scale);
  const origin = isTransformed ? new DOMRect() : floating.getBoundingClientRect();

  let frame = 0;
  let lastState: string | undefined;
  let anchorSeen = false;

  async function place() {
    // Polling sees every cause of movement: scrolling, resizing, layout shifts and animation.
    frame = requestAnimationFrame(place);
    const view = visualViewport!;
    const reference = anchor.getBoundingClientRect();
    const options = positioning.options(computed);
    const isRtl = computed.direction === 'rtl';
    const viewport = {
      x: origin.x + view.offsetLeft,
      y: origin.y + view.offsetTop,
      width: view.width,
      height: view.height,
    };
    const readState = () => JSON.stringify([reference, viewport, options, isRtl, getDimensions()]);
    if (readState() === lastState) return;

    const isFirst = !lastState;
    const beside = /^[lr]/.test(options.placement);
    const platform: Platform = {
      getElementRects: () => ({ reference, floating: { x: 0, y: 0, ...getDimensions() } }),
      getClippingRect: () => viewport,
      getDimensions,
      isRTL: () => isRtl,
    };
    const { x, y } = await computePosition(anchor, floating, {
      platform,
      placement: options.placement.replace(/left|right/, (side) =>
        (side === 'left') === isRtl ? 'right' : 'left',
      ) as Placement,
      middleware: [
        offset(options.offset),
        options.flip &&
          flip({
            padding,
            crossAxis: !beside,
            // On a narrow screen neither side has room, so it goes below or above.
            fallbackAxisSideDirection: beside ? 'end' : 'none',
          }),
        shift({ padding }),
        size({
          padding,
          apply({ availableWidth, availableHeight, rects }) {
            if (!frame) return;
            const { width, height } = rects.floating;
            // A limit costs a second layout, so it is set only once it is needed.
            if (width > availableWidth || style.maxWidth) {
              style.maxWidth = atMost(availableWidth, authorWidth);
            }
            if (height > availableHeight || style.maxHeight) {
              style.maxHeight = atMost(Math.max(availableHeight, MIN_HEIGHT), authorHeight);
            }
          },
        }),
      ],
    });
    if (!frame) return;
    lastState = readState();
    style.left = px(x - origin.x);
    style.top = px(y - origin.y);
    if (isFirst) positioning.placed();
  }

  // An anchor that starts out of sight, as a script can arrange, is not lost until it has shown.
  const startedAt = anchor.getBoundingClientRect().y;
  const sight = new IntersectionObserver((entries) => {
    if (entries.at(-1)!.isIntersecting) anchorSeen = true;
    else if (anchorSeen || anchor.getBoundingClientRect().y !== startedAt) positioning.anchorLost();
  });
  sight.observe(anchor);
  void place();

  return () => {
    cancelAnimationFrame(frame);
    frame = 0;
    sight.disconnect();
    Object.assign(style, { left, top, maxWidth, maxHeight });
  };
}
