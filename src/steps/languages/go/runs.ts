/** The packages that start godog, and the code that each can reach. */
import { posix } from 'node:path';
import type { Run } from '../../definitions.js';
import type { CodeFile, Project } from '../reader.js';

const STARTS = /\bgodog\.(?:TestSuite\b|Run)/;
const SETS_PATHS = /\bPaths\b|\bBind\w*Flags\b|\bFeatureContents\b/g;
const LISTED_PATHS = /\bPaths:\s*\[\]string\{((?:\s*"[^"*]*",?)+)\s*\}/g;

/** What other code calls the package in a folder. Undefined outside a module. */
export function importPathOf(folder: string, project: Project): string | undefined {
  const home = project.nearestWith(/^go\.mod$/, `${folder}/.go`);
  const module = home && /^module +(\S+)/m.exec(project.peek(`${home}/go.mod`))?.[1];
  return home && module ? posix.join(module, posix.relative(home, folder)) : undefined;
}

/** There are none unless a package is sure to run the feature, since its starter may not have been read. */
export function runsOf(feature: string, files: readonly CodeFile[], project: Project): Run[] {
  return project.once(`runs ${feature}`, () => {
    const starters = files.filter(({ text }) => STARTS.test(text));
    const runs = [...new Set(starters.map(({ path }) => posix.dirname(path)))].flatMap(
      (folder): Run | [] => {
        const code = codeIn(folder, project);
        const lists = Array.from(code.matchAll(LISTED_PATHS), ([, list]) => list);
        const isSure = lists.length === (code.match(SETS_PATHS)?.length ?? 0);
        const paths = lists.join().match(/(?<=")[^"\s,][^"]*/g) ?? ['features'];
        if (isSure && !paths.some((path) => project.holds(project.pathOf(folder, path), feature)))
          return [];
        const reached = project.once(`reach ${folder}`, () => reachedFrom(folder, project));
        return {
          name: `the test in ${folder}`,
          hint: 'import its package and register its steps',
          isSure,
          loads: ({ path }) => reached?.(posix.dirname(path)) ?? true,
        };
      },
    );
    return runs.some(({ isSure }) => isSure) ? runs : [];
  });
}

function codeIn(folder: string, project: Project): string {
  return project.once(`package ${folder}`, () =>
    project
      .named(/\.go$/, [folder])
      .map((path) => project.peek(path))
      .join('\n'),
  );
}

/** Follows imports within the module. Code of any other module may be reached in ways that are not read. */
function reachedFrom(start: string, project: Project): ((folder: string) => boolean) | undefined {
  const homeOf = (folder: string): string | undefined =>
    project.nearestWith(/^go\.mod$/, `${folder}/.go`);
  const home = homeOf(start);
  const module = home && importPathOf(home, project);
  if (!home || !module) return undefined;
  const folders = new Set([start]);
  for (const folder of folders)
    for (const rest of codeIn(folder, project).split(`"${module}`).slice(1))
      folders.add(project.pathOf(`${home}/${/^[\w./-]*/.exec(rest)}`));
  return (folder) =>
    folders.has(folder) || homeOf(folder) !== home || /(?:^|\/)vendor\//.test(folder);
}
