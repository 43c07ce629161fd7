import { installMissing, run } from './install.mjs';

installMissing();
run('npm run --silent build');
// Imported only now, since it needs what was just installed.
const { startDemo } = await import('../demo/server/index.mjs');
console.log(`The demo is at ${(await startDemo(Number(process.env.PORT ?? 8000))).url}`);
