/** Reads godog's step definitions. */
import { parser } from '@lezer/go';
import type { StepType } from '../../../suite/feature.js';
import { groupBy } from '../../../support/collections.js';
import { HOLE, type Runner, type StepCode, type StepDefinition } from '../../definitions.js';
import { goRegex } from '../../regex/translate.js';
import { commentText } from '../comment-text.js';
import { nearestToFeature } from '../nearness.js';
import { COMPUTED, type CodeFile } from '../reader.js';
import { partsOf, Source, type SyntaxNode } from '../source.js';
import { originsOf } from './indirect.js';
import { missingPackages } from './packages.js';
import { tabledPatterns } from './tables.js';
import { argumentsOf, functionAround, Values } from './values.js';

/** The first that was registered wins. Each package is a suite, so the nearest is taken for it. */
const GODOG: Runner = { name: 'godog', rank: nearestToFeature };
const TYPES = new Map<string, StepType | undefined>([
  ['Step', undefined],
  ['Given', 'given'],
  ['When', 'when'],
  ['Then', 'then'],
]);
const LOOKS_DEFINED = /^[ \t]*\w+\.(?:Step|Given|When|Then)\([`"].*/gm;

export function readSteps(files: readonly CodeFile[]): StepCode {
  const sources = files.map(({ path, text }) => new Source(path, text, parser));
  const values = new Values(sources);
  const nestedSteps = sources.flatMap((source) =>
    [...source.find('TypedLiteral')]
      .filter((literal) => source.textOf(literal.firstChild) === 'godog.Steps')
      .flatMap((literal) => partsOf(literal.lastChild))
      .map((element) => values.text(source, partsOf(element)[0])),
  );
  const registered = sources.flatMap((source) =>
    [...source.find('CallExpr')].flatMap((call) => registeredBy(call, source, sources, values)),
  );
  const isIndirect = registered.some(({ readings }) => readings[0]?.source === HOLE);
  const byFile = groupBy(registered, ({ path }) => path);
  const definitions = sources.flatMap((source) => {
    const found = byFile.get(source.path) ?? [];
    const lines = new Set(found.map(({ line }) => line));
    for (const pattern of isIndirect ? tabledPatterns(source, values) : []) {
      const row = pattern.parent?.name === 'Arguments' ? pattern.parent.parent : pattern;
      const definition = definitionAt(
        row ?? pattern,
        source,
        values.text(source, pattern),
        source.excerptOf(pattern),
      );
      if (!lines.has(definition.line)) found.push(definition);
    }
    return [...found, ...source.lostDefinitions(LOOKS_DEFINED, GODOG.name, found)];
  });
  return {
    definitions: definitions.map((definition) => ({ ...definition, nestedSteps })),
    runners: [GODOG],
    gaps: missingPackages(sources, values),
  };
}

function registeredBy(
  call: SyntaxNode,
  source: Source,
  sources: readonly Source[],
  values: Values,
): StepDefinition[] {
  const method = source.textOf(call.firstChild?.getChild('FieldName'));
  const [argument, handler, extra] = argumentsOf(call);
  if (!TYPES.has(method) || !argument || !handler || extra) return [];
  const [pattern, code] = [values.text(source, argument), source.excerptOf(argument)];
  // Other libraries have a `When` too. A file may reach godog's `Step` through an interface.
  const isGodog = (method === 'Step' ? sources : [source]).some(({ text }) =>
    text.includes('godog'),
  );
  if (!isGodog && !pattern.startsWith('^')) return [];
  const origins = pattern.includes(HOLE) ? originsOf(argument, source, sources, values) : undefined;
  // The calls of a wrapper that is itself named `Step` are found by themselves.
  const wrapper = source.textOf(functionAround(call)?.getChild('FieldName'));
  if (origins && TYPES.has(wrapper) && argument.name === 'VariableName') return [];
  const found =
    origins && !TYPES.has(wrapper)
      ? origins.map((origin) =>
          definitionAt(
            origin.node,
            origin.source,
            values.text(source, argument, origin.given),
            code,
          ),
        )
      : [definitionAt(call, source, pattern, code)];
  const type = TYPES.get(method);
  return found.map((definition) => ({ ...definition, ...(type && { type }) }));
}

/** `code` is shown in place of a pattern that cannot be worked out. */
function definitionAt(
  start: SyntaxNode,
  source: Source,
  pattern: string,
  code: string,
): StepDefinition {
  const computed = pattern.includes(HOLE);
  const comment = commentText(source.commentsAbove(start.from));
  return {
    runner: GODOG.name,
    pattern: computed ? code : pattern,
    readings: [{ syntax: 'regex', source: pattern, dialect: goRegex }],
    path: source.path,
    ...source.positionOf(start.from),
    ...(comment && { comment }),
    ...(computed && { unknown: COMPUTED }),
  };
}
