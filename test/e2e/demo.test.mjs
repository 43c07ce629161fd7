import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { startDemo } from '../../demo/server/index.mjs';
import { tags } from '../../scripts/elements.mjs';
import { launchChromium, openTab } from '../support/chromium.mjs';

const pages = [
  ...readdirSync('demo').filter((file) => file.endsWith('.html')),
  'react-ssr.html',
  'vue-ssr.html',
];
const axe = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

describe('the demo', () => {
  let demo, browser;
  before(async () => ([demo, browser] = await Promise.all([startDemo(), launchChromium()])));
  after(() => Promise.all([browser.close(), demo.stop()]));

  async function visit(name, width = 1000) {
    const page = await openTab(browser);
    await page.setViewport({ width, height: 700 });
    await page.goto(demo.url + name);
    await page.waitForSelector('.site-footer');
    await page.evaluate(async () => (await import('/dist/cdn/include-file.js')).loadAll());
    return page;
  }

  it('has a page for each element', () => {
    assert.deepEqual(
      tags.filter((tag) => !pages.includes(`${tag}.html`)),
      [],
    );
  });

  for (const name of pages) {
    it(`shows ${name} at 320 px, light and dark, with no console error and nothing for axe`, async () => {
      const page = await visit(name, 320);
      await page.evaluate(axe);
      for (const value of ['light', 'dark']) {
        await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
        const { violations } = await page.evaluate('axe.run({ preload: false })');
        assert.deepEqual(
          violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          [],
        );
      }
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
      // The browser itself logs the response that one example is there to show.
      assert.deepEqual(
        page.problems.filter((text) => !/503.*api\/broken/.test(text)),
        [],
      );
      await page.close();
    });
  }

  it('has a working menu in its included header, which is closed after going back', async () => {
    const page = await visit('index.html');
    await page.hover('.site-header drop-down');
    await page.waitForSelector('.site-header drop-down[open]');
    await page.evaluate(() => (window.sameDocument = true));
    await page.goto(`${demo.url}docs-site.html`);
    await page.mouse.move(5, 600);
    await page.goBack();
    assert.deepEqual(
      await page.evaluate(() => [window.sameDocument, !!document.querySelector('[open]')]),
      [true, false],
    );
    await page.close();
  });

  it('shows the markup that runs each example', async () => {
    const page = await visit('drop-down.html');
    assert.equal(
      await page.$eval('.example pre', (pre) => pre.textContent),
      readFileSync('demo/examples/drop-down/basic.html', 'utf8'),
    );
    await page.close();
  });

  it('loads a third-party chart only when it comes into view, and lists the requests', async () => {
    const page = await visit('lazy-load.html', 320);
    await page.waitForSelector('lazy-load:defined');
    assert.equal(await page.evaluate('typeof uPlot'), 'undefined');
    await page.$eval('[trigger=visible]', (element) => element.scrollIntoView());
    await page.waitForSelector('lazy-load canvas');
    assert.deepEqual([(await page.$$('.said')).length, page.problems], [3, []]);
    await page.close();
  });

  it('runs the live data examples under a CSP', async () => {
    const page = await visit('data-scope.html');
    await page.locator('[x-model="draft.title"]').fill('Plan');
    await page.keyboard.press('Enter');
    await page.locator('[x-model="query"]').fill('ma');
    await page.locator('[x-model\\.trim]').fill('Ship');
    await page.keyboard.press('Enter');
    for (const control of ['[\\@click="count++"]', '[x-model="$store.theme.dark"]'])
      await page.click(control);
    const shown = await page.$$eval('data-scope [x-text]', (all) =>
      all.map((one) => one.textContent),
    );
    assert.deepEqual(
      [shown, page.problems],
      [['1', 'Mars', 'Try it', 'Ship', 'Plan', 'Dark.'], []],
    );
    await page.close();
  });

  /** Clicks something, and gives the name and text of the file that the browser then saves. */
  async function downloadFrom(page, selector) {
    const folder = mkdtempSync(join(tmpdir(), 'plaintags-download-'));
    const devtools = await page.createCDPSession();
    await devtools.send('Browser.setDownloadBehavior', {
      behavior: 'allow',
      downloadPath: folder,
      eventsEnabled: true,
    });
    const saved = new Promise((resolve) =>
      devtools.on('Browser.downloadProgress', ({ state }) => state === 'completed' && resolve()),
    );
    await page.click(selector);
    await saved;
    const [name] = readdirSync(folder);
    const text = readFileSync(join(folder, name), 'utf8');
    rmSync(folder, { recursive: true });
    return [name, text];
  }

  const shows = (page, selector, text) =>
    page.waitForFunction(
      (css, wanted) => document.querySelector(css)?.textContent.trim() === wanted,
      { polling: 20 },
      selector,
      text,
    );

  it('likes, signs up, uploads and downloads', async () => {
    const page = await visit('http-call.html');
    await shows(page, 'output', '0');
    await page.click('http-call:defined button', { count: 2 });
    await shows(page, 'output', '1');
    await page.type('[name=name]', 'admin\n');
    await shows(page, '[role=alert]', 'That name is taken.');
    await (await page.$('[type=file]')).uploadFile('LICENSE');
    await shows(page, '[data-shown=success]', 'Uploaded.');
    assert.deepEqual(await downloadFrom(page, 'http-call a'), [
      'report.csv',
      'month,sales\n1,12\n2,19\n',
    ]);
    await page.close();
  });

  it('chats between two tabs', async () => {
    const tabs = [await visit('web-socket.html'), await visit('web-socket.html')];
    for (const tab of tabs)
      await tab.waitForFunction(() => document.querySelector('[data-state=open]'), { polling: 20 });
    await tabs[1].type('[name=text]', 'Hello\n');
    await shows(tabs[0], '[role=log]', 'Hello');
    for (const tab of tabs) await tab.close();
  });

  it('keeps a list across tabs and reloads, and exports and imports it', async () => {
    const [other, page] = [await visit('data-store.html'), await visit('data-store.html')];
    await page.waitForSelector('data-store[data-loaded]');
    await page.type('[required]', 'Milk\n');
    await shows(other, 'label span', 'Milk');
    await page.reload();
    await shows(page, 'label span', 'Milk');
    const [name, text] = await downloadFrom(page, '#export');
    assert.deepEqual([name, JSON.parse(text)], ['demo-todos.json', [{ text: 'Milk' }]]);
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.click('#import')]);
    await chooser.accept(['test/data-store/todos.json']);
    await shows(other, 'label span', 'Imported');
    for (const tab of [other, page]) await tab.close();
  });

  it('shares a layout between pages, and fetches a view only when its hash asks', async () => {
    const page = await visit('club-home.html');
    await page.locator('[aria-label^=More]').click();
    await shows(page, 'output', '3');
    await Promise.all([page.waitForNavigation(), page.click('[href="club-calendar.html"]')]);
    await shows(page, 'h2', 'Spring');
    assert.equal(await page.evaluate(() => !!customElements.get('view-autumn')), false);
    await page.click('[href="#autumn"]');
    await shows(page, 'h2', 'Autumn');
    assert.deepEqual(page.problems, []);
    await page.close();
  });

  it('acts on a table row from its menu', async () => {
    const page = await visit('docs-site.html');
    await page.click('tbody button');
    await page.click('tbody .danger');
    assert.equal(await page.$eval('output', (output) => output.value), 'Deleted Getting started.');
    await page.close();
  });
});
