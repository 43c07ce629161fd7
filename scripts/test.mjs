// `npm test` runs everything. `npm test -- FILE...` runs only those files.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chosenEngines, findBrowser } from './browsers.mjs';
import { installMissing, run } from './install.mjs';

const engines = chosenEngines();
const named = process.argv.slice(2);
const isForNode = (file) => file.endsWith('.mjs');

installMissing();
for (const engine of engines) await findBrowser(engine);
if (!process.env.SKIP_BUILD) run('npm run --silent build');

const folder = mkdtempSync(join(tmpdir(), 'plaintags-test-'));
const tally = join(folder, 'tally');
const total = { passed: 0, failed: 0, skipped: 0 };

/** Runs one suite, whose reporter writes its counts to the tally file. */
function runSuite([command, ...options], env) {
  writeFileSync(tally, '{}');
  const { status } = spawnSync(command, options, {
    stdio: 'inherit',
    env: { ...process.env, ...env, TALLY_FILE: tally },
  });
  const { passed = 0, failed = 0, skipped = 0 } = JSON.parse(readFileSync(tally, 'utf8'));
  total.passed += passed;
  total.skipped += skipped;
  // A crash or a file that cannot be imported fails no single test.
  if (status !== 0 && !failed)
    console.error(`${env?.BROWSERS ?? 'Node'} crashed, or could not load a test file.`);
  total.failed += failed || Number(status !== 0);
}

const browserFiles = named.filter((file) => !isForNode(file));
if (!named.length || browserFiles.length) {
  const runner = [process.execPath, 'node_modules/@web/test-runner/dist/bin.js', ...browserFiles];
  // WebKitGTK needs a display, and has keyboard focus only on a small one.
  const display = ['xvfb-run', '-a', '-s', '-screen 0 640x480x24'];
  for (const engine of engines) {
    runSuite(engine === 'webkit' ? [...display, ...runner] : runner, { BROWSERS: engine });
  }
}

const nodeFiles = (
  named.length ? named : readdirSync('test/e2e').map((file) => `test/e2e/${file}`)
).filter((file) => file.endsWith('.test.mjs'));
if (nodeFiles.length) {
  runSuite([
    process.execPath,
    '--test',
    '--test-concurrency=1',
    '--test-reporter=spec',
    '--test-reporter-destination=stdout',
    '--test-reporter=./test/support/node-tally.mjs',
    `--test-reporter-destination=${tally}`,
    ...nodeFiles,
  ]);
}

rmSync(folder, { recursive: true });
if (total.skipped)
  console.log(`\n${total.skipped} skipped, each for a limit of a browser's driver`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exit(total.failed || !total.passed ? 1 : 0);
