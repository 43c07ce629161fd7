import { toMilliseconds } from '../../shared/duration.js';

type Phase = 'enter' | 'leave';

/** Fades and scales, as `x-transition` and its modifiers ask. */
function playDefault(element: HTMLElement, phase: Phase, modifiers: string[]): Animation {
  const after = (name: string) =>
    modifiers.includes(name) ? (modifiers[modifiers.indexOf(name) + 1] ?? '') : '';
  const time = (name: string, fallback: number) =>
    toMilliseconds(after(name)) >= 0 ? toMilliseconds(after(name)) : fallback;
  const fades = modifiers.includes('opacity') || !modifiers.includes('scale');
  const scales = modifiers.includes('scale') || !modifiers.includes('opacity');
  const percent = /^\d+$/.test(after('scale')) ? +after('scale') : 95;
  const transformOrigin =
    modifiers.filter((word) => /^(top|right|bottom|left)$/.test(word)).join(' ') || 'center';
  const hidden = {
    transformOrigin,
    ...(fades && { opacity: 0 }),
    ...(scales && { scale: percent / 100 }),
  };
  const isReduced = matchMedia('(prefers-reduced-motion: reduce)').matches;
  return element.animate([{ ...hidden, offset: 0 }, { transformOrigin }], {
    duration: isReduced ? 0 : time('duration', phase === 'enter' ? 150 : 75),
    delay: time('delay', 0),
    direction: phase === 'enter' ? 'normal' : 'reverse',
    easing: 'ease-out',
    fill: 'backwards',
  });
}

/** Plays a phase, then calls `done`. Returns a function that ends it early, without that call. */
export function transition(element: HTMLElement, phase: Phase, done: () => void): () => void {
  const names = element.getAttributeNames();
  const added: string[] = [];
  const addClasses = (stage: string) => {
    const wanted = element.getAttribute(`x-transition:${phase}${stage}`)?.match(/\S+/g) ?? [];
    const missing = wanted.filter((name) => !element.classList.contains(name));
    element.classList.add(...missing);
    added.push(...missing);
    return missing;
  };
  const written =
    names.find((name) => name.startsWith(`x-transition:${phase}`)) ??
    names.find((name) => /^x-transition(\.|$)/.test(name));
  let own: Animation | undefined;
  let isOver = false;

  if (written && !element.getAttribute(written)) {
    own = playDefault(element, phase, written.split('.').slice(1));
  } else if (written) {
    const start = addClasses('-start');
    // Reading a style makes the browser take the start state as the one to move from.
    void getComputedStyle(element).opacity;
    addClasses('');
    element.classList.remove(...start);
    addClasses('-end');
  }

  const end = () => {
    isOver = true;
    own?.cancel();
    element.classList.remove(...added.splice(0));
  };
  const finite = element
    .getAnimations()
    .filter(({ effect }) => effect?.getComputedTiming().endTime !== Infinity);
  void Promise.allSettled(finite.map(({ finished }) => finished)).then(() => {
    if (isOver) return;
    done();
    end();
  });
  return end;
}
