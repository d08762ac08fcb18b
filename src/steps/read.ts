import { relative, resolve } from 'node:path';
import { append } from '../support/collections.js';
import { readText } from '../support/decode.js';
import type { Report } from '../support/diagnostic.js';
import { slashed } from '../support/paths.js';
import type { Gap, StepCode } from './definitions.js';
import { findCode } from './files.js';
import { type Language, languageOf, OTHER_LANGUAGE } from './languages/languages.js';
import { type CodeFile, type Reader, USE_A_REPORT, unknownRunner } from './languages/reader.js';
import { otherSuites } from './other-suites.js';
import { Project } from './project.js';

/** How a definition opens in most languages: a step's keyword, and soon after it a pattern. */
const LOOKS_LIKE_STEPS =
  /^[ \t]*(?:[@<(]|#?\[<?|let \[<|\$?\w+(?:\.|->))?(?:def)?(?:given|when|then|step)\w?\b[ (!_~>\]]*(?:\w+ ?= ?)?(?:qr|[r@#])?#?["'`/]/im;

/** How many files are read that were not given, for each language. */
const MOST_IMPLIED = 2000;

/**
 * Reads the step definitions in some files, folders or globs, without running any code.
 * The paths of the `features` lead to the further code that their runner loads.
 */
export async function readDefinitions(
  patterns: readonly string[],
  cwd: string,
  report: Report,
  encoding?: string,
  features: readonly string[] = [],
): Promise<StepCode> {
  const pathOf = (file: string): string => slashed(relative(cwd, file));
  const read = (file: string, onProblem: Report): CodeFile | undefined => {
    const path = pathOf(file);
    const text = readText(file, path, onProblem, encoding);
    return text === undefined ? undefined : { path, text };
  };

  const looksLikeSteps = (file: string): boolean =>
    LOOKS_LIKE_STEPS.test(read(file, () => {})?.text ?? '');
  const codeAmong = (found: string[]): string[] => {
    const known = found.filter(languageOf);
    if (known.length > 0) return known;
    return found.filter((file) => OTHER_LANGUAGE.files.test(file) && looksLikeSteps(file));
  };

  const gaps: Gap[] = [];
  const noteMissing: Report = (problem) => {
    report(problem);
    gaps.push(missingCode(problem.path));
  };
  const byLanguage = new Map<Language, string[]>();
  for (const file of await findCode(patterns, cwd, codeAmong, noteMissing)) {
    append(byLanguage, languageOf(file) ?? OTHER_LANGUAGE, file);
  }
  const given = new Set([...byLanguage.values()].flat().map(pathOf));
  const project = new Project(cwd, features, [...given], (file) => read(file, report));
  const impliedBy = (reader: Reader, language: Language, files: CodeFile[]): CodeFile[] => {
    const implied: CodeFile[] = [];
    const seen = new Set(given);
    for (let last = files; last.length > 0; implied.push(...last)) {
      const paths = [...new Set(reader.loadedWith?.(last, project))].filter(
        (each) => !seen.has(each) && project.admits(each),
      );
      last = paths.flatMap((path) => {
        seen.add(path);
        const own = languageOf(path) ?? OTHER_LANGUAGE;
        const isRead = own === language && seen.size - given.size <= MOST_IMPLIED;
        const code = isRead ? read(resolve(cwd, path), () => {}) : undefined;
        if (!code) gaps.push(own === language ? notGiven(path) : unreadLanguage(path, own));
        return code ?? [];
      });
    }
    return implied;
  };
  const parts: StepCode[] = [];
  const unrecognised: Gap[] = [];
  for (const [language, names] of byLanguage) {
    if (!language.load) continue;
    const files = names.flatMap((file) => {
      const code = read(file, report);
      if (!code) gaps.push(unreadableFile(pathOf(file)));
      return code ?? [];
    });
    const reader = await language.load();
    const implied = impliedBy(reader, language, files);
    const part = await reader.readSteps([...files, ...implied], project);
    parts.push(part);
    const isEmpty = part.definitions.length + part.gaps.length === 0;
    const missed = isEmpty && files.find(({ text }) => LOOKS_LIKE_STEPS.test(text));
    if (missed) unrecognised.push(unknownRunner(missed.path));
  }
  const definitions = parts.flatMap((part) => part.definitions);
  const implied = definitions.filter(({ path }) => !given.has(path));
  // Comments are published, and nobody chose to show these. Runners know a definition by identity.
  for (const definition of implied) Object.assign(definition, { comment: undefined });
  gaps.push(...Array.from(project.refused, notGiven));
  const defining = new Set(definitions.map(({ path }) => path));
  const hasUnreadSteps = (path: string): boolean =>
    !given.has(path) && LOOKS_LIKE_STEPS.test(project.peek(path));
  gaps.push(...otherSuites(features, defining, hasUnreadSteps, project));
  if (definitions.length === 0) gaps.push(...unrecognised);
  for (const [language, names] of byLanguage) {
    if (language.load) continue;
    // Beside definitions that were read, a helper script must not hide undefined steps.
    const withSteps = names.find(looksLikeSteps);
    const file = withSteps ?? (definitions.length === 0 ? names[0] : undefined);
    if (file) gaps.push(unreadLanguage(pathOf(file), language));
  }
  // Beside the steps of one language, the libraries of scripts in another are not loaded.
  const gapsOf = (part: StepCode): readonly Gap[] =>
    part.gaps.filter(
      ({ isRemote }) => !isRemote || part.definitions.length > 0 || definitions.length === 0,
    );
  return {
    definitions,
    runners: parts.flatMap((part) => part.runners),
    gaps: [...parts.flatMap(gapsOf), ...gaps],
    implied: new Set(implied.map(({ path }) => path)),
  };
}

function missingCode(pattern: string): Gap {
  const hint = 'correct --step-definitions';
  return { path: pattern, origin: `${pattern}, where no step code was found`, hint };
}

function unreadableFile(path: string): Gap {
  return { path, origin: `${path}, which could not be read`, hint: `make ${path} readable` };
}

function notGiven(path: string): Gap {
  const hint = `add ${path} with another --step-definitions`;
  return { path, origin: `${path}, which the runner loads too`, hint };
}

function unreadLanguage(path: string, { name }: Language): Gap {
  return {
    path,
    origin: `code in ${name}, which is not read`,
    hint: USE_A_REPORT,
  };
}
