import assert from 'node:assert/strict';
import { act, handWritten, labels, makeData, peers, plaintags } from '../fixtures/rows.mjs';

const ROWS = 5000;

const step = (title, action, check) => ({
  title,
  work: ({ page }) => page.evaluate(act, action),
  check: async ({ page }) => void (await check(await labels(page), page)),
});

const create = (count) => ({
  ...step(`Create ${count.toLocaleString('en')} keyed rows`, 'create', async (shown, page) => {
    assert.deepEqual([shown.length, shown[7]], [count, 'Row 7']);
    assert.equal(
      await page.evaluate(() => (document.querySelectorAll('a')[7].click(), window.selected)),
      7,
    );
  }),
  prepare: ({ page }) => makeData(page, count),
  columns: ['heap'],
});

export default async function ({ compare }) {
  await compare(
    [handWritten, plaintags, ...peers],
    [
      create(ROWS),
      step('Update each tenth', 'update', (shown) =>
        assert.deepEqual(shown.slice(10, 12), ['Row 10!', 'Row 11']),
      ),
      step('Swap two', 'swap', (shown) =>
        assert.deepEqual([shown[1], shown.at(-2)], [`Row ${ROWS - 2}`, 'Row 1']),
      ),
      step('Clear', 'clear', (shown) => assert.equal(shown.length, 0)),
    ],
  );
  await compare([handWritten, plaintags], [create(ROWS * 10)]);
}
