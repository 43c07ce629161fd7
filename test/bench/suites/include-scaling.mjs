import { floor, includeStep, plaintags } from '../fixtures/includes.mjs';

// Hidden, because laying out megabytes of text would drown the part that is the library's.
const hidden = (contender) => ({ ...contender, styles: 'main { display: none }' });

export default async function (bench) {
  for (const megabytes of [1, 2, 5, 10]) {
    const title = `One fragment of ${megabytes} MB, not laid out`;
    const step = includeStep(bench, { title, bytes: megabytes * 1e6, columns: ['heap'] });
    await bench.compare([floor, plaintags].map(hidden), [step]);
  }
}
