// How the stores of one name tell each other of their writes, in this tab and the others.
import { keyFor } from './record.js';

export type News = [value: unknown, time: number];

/** Session storage belongs to one tab, so its news must not reach the others. */
const PAGE_ID = Math.random();

let latest = 0;

/** A time after every one seen here, even if the clock is set back. The random part breaks ties between tabs. */
export const timeAfter = (seen = 0): number =>
  (latest = Math.max(Date.now(), latest, seen) + 0.001 + Math.random() / 100);

export const openChannel = (name: string, storage: string): BroadcastChannel =>
  new BroadcastChannel(`${keyFor(name)} ${storage === 'session' ? PAGE_ID : storage}`);
