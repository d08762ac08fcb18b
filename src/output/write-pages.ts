import { relative } from 'node:path';
import type { TagFilters } from '../suite/filter.js';
import { shortHash } from '../suite/page-names.js';
import { allFolders, type Folder, type Suite } from '../suite/suite.js';
import type { Report } from '../support/diagnostic.js';
import type { OutputFile } from '../support/output-file.js';
import { shownPath, slashed } from '../support/paths.js';
import { type Committed, commit } from './commit.js';
import { SEVERAL_SUITES } from './destination.js';
import { showingText } from './shown.js';

/** What chooses the scenarios of a run, and so tells it from other runs on the same input. */
interface Selection extends TagFilters {
  readonly excludePatterns?: readonly string[];
  readonly results?: readonly string[];
  readonly private?: boolean;
}

interface OutputOptions extends Selection {
  readonly output?: string;
  readonly input: string;
  readonly cwd: string;
  readonly tocName: string;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly isBook?: boolean;
  readonly featureTags?: boolean;
  readonly scenarioTags?: boolean;
}

export function writeOutput(
  files: readonly OutputFile[],
  read: Suite,
  settings: OutputOptions,
  report: Report,
): Pick<Committed, 'removed' | 'kept'> & { written: ReadonlySet<string> } {
  const { output: folder, input, cwd, tocName, isBook, force = false, dryRun } = settings;
  if (!folder) return { written: new Set(), removed: [], kept: [] };
  const { unfiltered, complete, members } = read;
  const own = slashed(relative(folder, input));
  const parts = members?.map(({ member }) => slashed(relative(folder, member.input)));
  const documents = allFolders(unfiltered).flatMap((each) => each.documents);
  const suite = {
    run: {
      input: members ? SEVERAL_SUITES : own,
      top: `${tocName}.rst`,
      selection: selectionOf(settings) + (members ? shortHash(`${unfiltered.order}`) : ''),
      sources: sourcesOf(unfiltered),
      shows: showingText(folder, parts ?? [own], read, settings),
    },
    parts,
    rootName: unfiltered.name,
    complete,
    formerCopies: new Map(documents.map(({ source, text }) => [source.replaceAll('/', '.'), text])),
  };
  const kind = isBook ? 'scratch' : 'pages';
  const path = shownPath(cwd, folder);
  const destination = {
    folder,
    path,
    kind,
    force: isBook || force,
    suite,
    project: settings,
  } as const;
  const done = commit(files, destination, dryRun);
  done.diagnostics.forEach(report);
  return { ...done, written: new Set(done.written) };
}

function selectionOf(settings: Selection): string {
  const { tags, includeTags, excludeTags, excludePatterns, results } = settings;
  const filters = [tags, includeTags, excludeTags, excludePatterns, results];
  const given = [...filters.map((filter) => (filter?.length ? filter : null)), settings.private];
  return given.some(Boolean) ? shortHash(JSON.stringify(given)) : '';
}

function sourcesOf(root: Folder): string {
  const texts = allFolders(root).flatMap(
    ({ title, summary, features, introductions, documents }) => [
      title,
      summary?.text,
      ...[...features, ...introductions, ...documents].flatMap(({ source, text }) => [
        source,
        text,
      ]),
    ],
  );
  return shortHash(texts.join('\0'));
}
