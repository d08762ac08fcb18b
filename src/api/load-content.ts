import { dirname, join, relative, resolve } from 'node:path';
import { buildGlossary } from '../analyse/glossary/build.js';
import { withUsesInOrder } from '../analyse/glossary/use-order.js';
import { pairsOf, type Settings } from '../config/settings.js';
import type { Report } from '../model/diagnostic.js';
import type { CodeFile, Glossary } from '../model/glossary.js';
import { featuresInOrder } from '../model/reading-order.js';
import type { RunResults } from '../model/results.js';
import { featuresOf, type Suite, type TextFile } from '../model/suite.js';
import { readText } from '../read/decode.js';
import { isInside, realPath, resolveTyped, slashed } from '../read/paths.js';
import type { Content } from '../write/render.js';

type ContentOptions = Pick<
  Settings,
  | 'stepGlossaryName'
  | 'glossaryExact'
  | 'groupStepGlossary'
  | 'preamble'
  | 'topic'
  | 'cwd'
  | 'encoding'
>;

/** Adds what the pages show beside the features and their results. */
export function loadContent(
  suite: Suite,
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
  { root, matches }: Suite,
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
  { root, matches }: Suite,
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
