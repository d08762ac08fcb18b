/** Where the project of a file ends. Nothing beyond it is read unless the user names it. */
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MANIFEST =
  /^(?:package\.json|pyproject\.toml|setup\.py|pom\.xml|build\.gradle(?:\.kts)?|composer\.json|go\.mod|Gemfile|.*\.csproj)$/;

/**
 * A folder and those above it, up to the top of its git repository. Outside one, they end at the
 * working folder or the nearest manifest, whichever is higher, or else at the folder's parent.
 */
export function projectFolders(start: string, cwd: string): string[] {
  const chain = [start];
  for (let at = start; at !== dirname(at); at = dirname(at)) chain.push(dirname(at));
  const repository = chain.findIndex((folder) => existsSync(join(folder, '.git')));
  const top =
    repository < 0 ? Math.max(chain.indexOf(cwd), chain.findIndex(hasManifest)) : repository;
  return chain.slice(0, top < 0 ? 2 : top + 1);
}

function hasManifest(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => MANIFEST.test(name));
  } catch {
    return false;
  }
}
