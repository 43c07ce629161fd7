import assert from 'node:assert/strict';
import { count, render, stage } from '../fixtures/markup.mjs';

const NODES = 10_000;
const check = async ({ page }) => assert.equal(await count(page, 'p'), NODES);

export default ({ compare }) =>
  compare(
    [{ name: 'No library' }, { name: 'plaintags', script: `import '/dist/cdn/auto.js'` }],
    [
      {
        title: 'Insert 10,000 unrelated nodes at once',
        prepare: ({ page }) => stage(page, '<p>Text</p>'.repeat(NODES)),
        work: ({ page }) => render(page),
        check,
      },
      {
        title: 'Append them one by one',
        prepare: ({ page }) =>
          page.evaluate(
            () => (document.querySelector('main').replaceChildren(), window.rendered()),
          ),
        work: ({ page }) =>
          page.evaluate((length) => {
            const main = document.querySelector('main');
            while (length--) main.appendChild(document.createElement('p')).append('Text');
            return window.rendered();
          }, NODES),
        check,
      },
    ],
  );
