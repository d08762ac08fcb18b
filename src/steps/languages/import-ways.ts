import { append } from '../../support/collections.js';

/** Of some files and all that they import, those that define steps or lie on the way to one that does. */
export function onTheWayToSteps(
  start: readonly string[],
  importsOf: (path: string) => readonly string[],
  definesSteps: (path: string) => boolean,
): Set<string> {
  const reached = new Set(start);
  const importers = new Map<string, string[]>();
  for (const path of reached) {
    for (const each of importsOf(path)) {
      reached.add(each);
      append(importers, each, path);
    }
  }
  const leading = new Set([...reached].filter(definesSteps));
  for (const path of leading) for (const each of importers.get(path) ?? []) leading.add(each);
  return leading;
}
