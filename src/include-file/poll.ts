/** Each failure in a row doubles the wait, this many times at most. */
const MAX_DOUBLINGS = 5;

/** Calls back after the interval, or later once the tab shows. Returns a function that cancels. */
export function schedulePoll(interval: number, failures: number, poll: () => void): () => void {
  const pollIfShown = () => {
    if (document.hidden) document.addEventListener('visibilitychange', poll, { once: true });
    else poll();
  };
  const delay = interval * 2 ** Math.min(failures, MAX_DOUBLINGS);
  // A delay past 2³¹ overflows and fires at once.
  const timer = setTimeout(pollIfShown, Math.min(delay, 2e9));
  return () => {
    clearTimeout(timer);
    document.removeEventListener('visibilitychange', poll);
  };
}
