import type { Feature } from '../../model/feature.js';
import { nameKey } from '../../model/names.js';
import { type Finding, finding } from './rules.js';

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
