import type { Configuration, Options } from '../config/options.js';
import { settle } from '../config/settings.js';
import { literalMystRoleText, literalRoleText } from '../markup/rst/literal.js';
import { publishedSuite } from '../pages/published.js';
import { scenarioRecord } from '../pages/scenario-records.js';
import { ID_PREFIX, idsOf, repeatedIds } from '../suite/ids.js';
import { readSuite } from '../suite/load.js';
import type { ScenarioRecord } from '../suite/manifest.js';
import { withoutManifests } from '../suite/members.js';
import { nameKey } from '../suite/names.js';
import { featuresInOrder } from '../suite/reading-order.js';
import { featuresOf } from '../suite/suite.js';
import { scenariosOf } from '../suite/walk.js';
import type { Diagnostic } from '../support/diagnostic.js';
import { notInput } from './load-suite.js';

export interface ListedScenario {
  /** As the user would type it from the working folder. */
  readonly path: string;
  /** What `--format json` prints. */
  readonly record: ScenarioRecord & { readonly role: string };
}

export interface ListResult {
  readonly scenarios: readonly ListedScenario[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * The scenarios that hold all the words, in any letter case. It writes nothing, and throws
 * `UsageError` for wrong options.
 */
export async function list(
  options: Options & Pick<Configuration, 'format'>,
  words: readonly string[] = [],
): Promise<ListResult> {
  const settings = withoutManifests(settle(options));
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const suite = await readSuite(settings, await notInput(settings), report);
  // The site may be built with no filter, so an id must be unique in the whole.
  const repeated = repeatedIds(featuresOf(suite.unfiltered));
  const wanted = words.map(folded);
  const [roleName, literal] =
    options.format === 'myst'
      ? ['{gherkin:scenario}', literalMystRoleText]
      : [':gherkin:scenario:', literalRoleText];
  const scenarios = featuresInOrder(publishedSuite(suite, settings).root)
    .flatMap((feature) => [...scenariosOf(feature)])
    .flatMap((placed) => {
      const record = scenarioRecord(placed, suite.descriptions);
      const text = searchedText(record);
      if (!wanted.every((word) => text.includes(word))) return [];
      const id = idsOf(placed.block).find((key) => !repeated.has(key));
      const target = id ? literal(ID_PREFIX + id) : `~${literal(record.target)}`;
      const role = `${roleName}\`${target}\``;
      return { path: placed.feature.path, record: { ...record, role } };
    });
  return { scenarios, diagnostics };
}

function folded(text: string): string {
  return nameKey(text).toLowerCase();
}

/** A background would make every scenario of its feature match. */
function searchedText(record: ScenarioRecord): string {
  const { source, feature, rule, name, tags, description, steps, examples } = record;
  const texts = [
    [source, feature, rule, name, tags, description],
    steps.map(({ text, table, docString }) => [text, table, docString]),
    examples.map((table) => [table.name, table.tags, table.rows.map(({ cells }) => cells)]),
  ];
  return folded(texts.flat(5).join('\0'));
}
