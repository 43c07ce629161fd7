import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { floor, includeStep, peers, plaintags } from '../fixtures/includes.mjs';
import { render, repeat, stage } from '../fixtures/markup.mjs';

const lazyStep = ({ files, requests }) => ({
  title: '1,000 includes waiting below the fold',
  columns: ['heap'],
  prepare({ page, contender }) {
    const fragment = '<p class="end">End</p>';
    files.set('/fragment.html', contender.wrap?.(fragment) ?? fragment);
    const includes = repeat(1000, (i) => contender.lazyMarkup(`/fragment.html?${i}`));
    return stage(page, `<div style="height: 300vh"></div>${includes}`);
  },
  async work({ page }) {
    await render(page);
    // Time for code that is fetched on demand, and for the observers' first reports.
    await sleep(300);
    await page.evaluate(() => window.rendered());
  },
  async check({ page, contender }) {
    assert.equal(requests.get('/fragment.html'), undefined);
    if (contender === floor) return;
    await page.evaluate(() => {
      scrollTo(0, document.body.scrollHeight);
      return window.until(() => document.querySelector('.end'));
    });
  },
});

export default async function (bench) {
  const contenders = [floor, plaintags, ...peers];
  const different = Array.from({ length: 200 }, (_, i) => `?${i}`);
  const cases = [
    { title: '200 different fragments of 1 KB', bytes: 1e3, queries: different },
    { title: '200 includes of one URL', bytes: 1e3, queries: Array(200).fill('') },
    { title: 'One fragment of 1 MB', bytes: 1e6 },
  ];
  for (const options of cases) {
    await bench.compare(contenders, [
      includeStep(bench, { ...options, columns: ['layout', 'requests'] }),
    ]);
  }
  await bench.compare(
    contenders.filter(({ lazyMarkup }) => lazyMarkup),
    [lazyStep(bench)],
  );
}
