import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { launchChromium, openTab, serveFolder } from '../support/chromium.mjs';

const MARKUP = {
  'http-call': '<http-call hidden trigger="visible" url="/none"><button>A</button></http-call>',
  'data-store': '<data-store name="n"></data-store>',
  'lazy-load':
    '<lazy-load trigger="visible event:a interaction" media="print"><p>A</p></lazy-load>',
  'data-scope':
    '<data-scope data="{ n: 2 }"><template x-for="k in n"><input x-model="n" :title="$store.none" @a.window="n++"></template></data-scope>',
  'drop-down':
    '<drop-down hover><button>T</button><menu><li><button>A</button></li></menu></drop-down>',
  'include-file': '<include-file lazy hidden refresh="1s" src="/none.html"><p>A</p></include-file>',
};

describe('adding and removing 1,000 times', () => {
  let browser, site;
  before(async () => ([browser, site] = await Promise.all([launchChromium(), serveFolder('.')])));
  after(() => Promise.all([browser.close(), site.stop()]));

  for (const [tag, html] of Object.entries(MARKUP)) {
    it(`leaves no listener or node of ${tag} behind`, async () => {
      const page = await openTab(browser);
      const devtools = await page.createCDPSession();
      await page.goto(`${site.url}LICENSE`);
      await page.addScriptTag({ type: 'module', url: '/dist/cdn/all.js' });

      async function countAfter(rounds) {
        await page.evaluate(
          async (markup, count) => {
            while (count--) {
              document.body.innerHTML = markup;
              const element = document.body.firstChild;
              await element.updateComplete;
              element.open?.();
              if (count % 2) await new Promise((resolve) => scheduler.postTask(resolve));
              element.remove();
            }
            await new Promise((resolve) =>
              requestAnimationFrame(() => requestAnimationFrame(resolve)),
            );
          },
          html,
          rounds,
        );
        for (let pass = 0; pass < 3; pass++) await devtools.send('HeapProfiler.collectGarbage');
        return devtools.send('Memory.getDOMCounters');
      }

      const [settled, later] = [await countAfter(20), await countAfter(1000)];
      // The browser itself may hold on to the last one.
      assert.ok(later.nodes - settled.nodes < 20, `${settled.nodes} nodes became ${later.nodes}`);
      assert.ok(
        later.jsEventListeners - settled.jsEventListeners < 20,
        `${settled.jsEventListeners} listeners became ${later.jsEventListeners}`,
      );
      assert.deepEqual(page.problems, []);
    });
  }
});
