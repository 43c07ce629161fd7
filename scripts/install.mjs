// Imports nothing from node_modules, because it runs before that exists.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a command line in the open, and ends this process if it fails. */
export function run(command, options) {
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** Installs a folder's packages unless each is there in the version that the lockfile names. */
export function installMissing(folder = '.') {
  const { packages } = readJson(join(folder, 'package-lock.json'));
  const isCurrent = ([path, { version, optional }]) => {
    const manifest = join(folder, path, 'package.json');
    return !path || optional || (existsSync(manifest) && readJson(manifest).version === version);
  };
  if (Object.entries(packages).every(isCurrent)) return;
  run('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder });
}
