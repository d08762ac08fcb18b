import { dirname, join, relative, resolve } from 'node:path';
import { buildGlossary } from '../glossary/build.js';
import type { CodeFile, Glossary } from '../glossary/glossary.js';
import { withUsesInOrder } from '../glossary/use-order.js';
import type { RunResults } from '../results/results.js';
import type { LinkedSuite } from '../steps/link.js';
import { featuresInOrder } from '../suite/reading-order.js';
import { featuresOf, type TextFile } from '../suite/suite.js';
import { readText } from '../support/decode.js';
import type { Report } from '../support/diagnostic.js';
import { isInside, realPath, resolveTyped, slashed } from '../support/paths.js';
import { pairsOf } from '../support/text.js';
import type { Content } from './render.js';

interface ContentOptions {
  readonly stepGlossaryName?: string;
  readonly glossaryExact?: boolean;
  readonly groupStepGlossary?: boolean;
  readonly preamble?: string;
  readonly topic?: readonly string[];
  readonly cwd: string;
  readonly encoding?: string;
}

/** Adds what the pages show beside the features and their results. */
export function loadContent(
  suite: LinkedSuite,
  results: RunResults | undefined,
  settings: ContentOptions,
  report: Report,
): Content {
  const glossary = settings.stepGlossaryName ? glossaryOf(suite, results, settings) : undefined;
  return {
    suite,
    results,
    preamble: readPreamble(settings, report),
    topics: pairsOf(settings.topic, '--topic'),
    glossary,
    stepCode: glossary ? readStepCode(suite, settings) : new Map(),
  };
}

function glossaryOf(
  { root, matches }: LinkedSuite,
  results: RunResults | undefined,
  { glossaryExact: exact = false, groupStepGlossary: byType = false }: ContentOptions,
): Glossary {
  const reported = results?.definitions;
  const glossary = buildGlossary(featuresOf(root), { exact, byType, matches, reported });
  return withUsesInOrder(glossary, featuresInOrder(root));
}

function readPreamble(
  { preamble: path, cwd, encoding }: ContentOptions,
  report: Report,
): TextFile | undefined {
  if (!path) return undefined;
  const file = realPath(resolveTyped(cwd, path));
  const text = readText(file, path, report, encoding);
  return text === undefined ? undefined : { file, path, source: path, text };
}

/** Only files that the user named are shown, never one that a report points at. */
function readStepCode(
  { root, matches }: LinkedSuite,
  { cwd, encoding }: ContentOptions,
): Map<string, CodeFile> {
  const paths = new Set(matches?.definitions.map(({ path }) => path));
  return new Map(
    [...paths].map((path) => {
      const file = resolve(cwd, path);
      // The input may be a link, whose pages are named as it was typed.
      const source = isInside(root.file, file)
        ? slashed(join(root.name, relative(root.file, file)))
        : slashed(relative(dirname(resolve(cwd, root.path)), file));
      // Its problems were reported when its definitions were read.
      return [path, { source, text: readText(file, path, () => {}, encoding) ?? '' }];
    }),
  );
}
