/** Release 1.0.0, built from the repository's history. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT, tree } from './files.js';

const COMMIT = '201a236';

/** Its folder. It borrows this checkout's node_modules. */
export function buildRelease() {
  const archive = spawnSync('git', ['archive', COMMIT], { cwd: ROOT, maxBuffer: 2 ** 28 });
  if (archive.status !== 0) {
    throw new Error(
      `this check builds release 1.0.0 from commit ${COMMIT}, which this checkout lacks; ` +
        'run it in a git clone with full history (git fetch --unshallow)',
    );
  }
  const folder = tree();
  execFileSync('tar', ['-x'], { cwd: folder, input: archive.stdout });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const { scripts } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const PATH = join(ROOT, 'node_modules/.bin') + delimiter + process.env.PATH;
  execFileSync(scripts.build, { cwd: folder, shell: true, env: { ...process.env, PATH } });
  return folder;
}
