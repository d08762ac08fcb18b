import type { Feature } from '../../suite/feature.js';
import { nameKey } from '../../suite/names.js';
import { scenariosOf } from '../../suite/walk.js';
import { type Finding, finding } from '../finding.js';

/** Each rule has names of its own, and scenarios with no name repeat nothing. */
export function duplicateScenarios(feature: Feature): Finding[] {
  return [feature, ...feature.rules].flatMap(({ scenarios }) => {
    const firstLines = new Map<string, number>();
    return scenarios.flatMap((scenario) => {
      const key = nameKey(scenario.name);
      const first = firstLines.get(key);
      if (first === undefined) firstLines.set(key, scenario.line);
      if (first === undefined || !key) return [];
      const message = `the scenario name "${scenario.name}" is already used on line ${first}`;
      return finding('duplicate-scenario', feature.path, scenario, message);
    });
  });
}

/** A column with no name fills no placeholder, so it loses nothing. */
export function duplicateColumns(feature: Feature): Finding[] {
  const blocks = [feature, ...Array.from(scenariosOf(feature), ({ block }) => block)];
  return blocks
    .flatMap(({ examples }) => examples)
    .flatMap(({ column, rows: [header] }) => {
      if (!header) return [];
      const seen = new Set<string>();
      const repeated = header.cells.filter((name) => name && (seen.has(name) || !seen.add(name)));
      return Array.from(new Set(repeated), (name) => {
        const message = `the Examples name the column "${name}" more than once, so only one of its values is used`;
        return finding('duplicate-column', feature.path, { line: header.line, column }, message);
      });
    });
}
