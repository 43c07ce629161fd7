import assert from 'node:assert/strict';
import { render, stage } from '../fixtures/markup.mjs';
import { clickTrigger, floor, locateTriggers, plaintags } from '../fixtures/menus.mjs';

const ITEMS = 1000;
const PRESSES = 20;

const focusedLabel = (page) => page.evaluate(() => document.activeElement.textContent);

const open = {
  title: 'Open a menu of 1,000 items',
  async prepare({ page, contender }) {
    await stage(page, contender.markup(ITEMS));
    await render(page);
    if (contender.enableOpening) await page.evaluate(contender.enableOpening);
  },
  work: async ({ page }) => clickTrigger(page, (await locateTriggers(page, 1))[0], true),
  check: async ({ page }) => assert(await page.$eval('.item', (item) => item.checkVisibility())),
};

/** Presses a key again and again from the first item. `keyFor` picks it for a contender. */
const press = (title, keyFor, expectedLabel) => ({
  title,
  operations: PRESSES,
  prepare: ({ page }) => page.focus('.item'),
  async work({ page, contender }) {
    for (let done = 0; done < PRESSES; done++) {
      await page.keyboard.press(keyFor(contender));
      await page.evaluate(() => window.rendered());
    }
  },
  check: async ({ page }) => assert.equal(await focusedLabel(page), expectedLabel),
});

export default ({ compare }) =>
  compare(
    [floor, plaintags],
    [
      open,
      press(
        'Move to the next item (Tab, with no library)',
        (contender) => (contender === floor ? 'Tab' : 'ArrowDown'),
        `Item ${PRESSES}`,
      ),
      press('Type a letter that no item starts with, so that all are read', () => 'z', 'Item 0'),
    ],
  );
