/** Cucumber-JVM's step definitions, in Java and Kotlin, which share constants and types. */
import { HOLE, type StepCode, type StepDefinition } from '../../definitions.js';
import { Constants } from '../constants.js';
import { registerType } from '../custom-types.js';
import { proseOf } from '../doc-comments.js';
import type { CodeFile, Project } from '../reader.js';
import { COMPUTED } from '../reader.js';
import { keywordsNamed } from '../step-keywords.js';
import { type Grammar, withParser } from '../tree-sitter.js';
import { BUILT_IN_TYPES, CUCUMBER_JVM, isAnchored, PARAMETER, readingOf } from './cucumber-jvm.js';
import { byGlue, startsOf } from './glue.js';
import { javaUnit } from './java.js';
import { kotlinUnit } from './kotlin.js';
import { missingGlue } from './libraries.js';
import { releaseFinder } from './release.js';
import type { Argument, Unit, Usage } from './unit.js';

export { loadedWith } from './libraries.js';

const STEP_PACKAGE = /^(?:io\.cucumber\.java|cucumber\.api\.java|cucumber\.annotation)\.[a-z_]+$/;
const LAMBDA_PACKAGE = /\bcucumber\.(?:api\.)?java8\b/;
const ENGLISH = /^(?:Given|When|Then|And|But)$/;
/** Test libraries whose blocks are called Given and When too. */
const OTHER_BLOCKS = /^import (?:io\.kotest|io\.kotlintest)\S*\.\w*Spec\b/m;

export function readSteps(files: readonly CodeFile[], project: Project): Promise<StepCode> {
  const withLambdas = files.filter(({ text }) => LAMBDA_PACKAGE.test(text));
  // A class may inherit its interface, such as `En` or `Zh_cn`, from another file.
  const words = new Set(withLambdas.flatMap(({ text }) => text.match(/\b[A-Z]\w+/g) ?? []));
  const interfaces = new Set([...words].map((word) => word.toLowerCase().replaceAll('_', '-')));
  const isStepCall = (name: string): boolean =>
    ENGLISH.test(name) ||
    keywordsNamed(name).some(({ language }) => interfaces.has(language.toLowerCase()));
  const isWanted = (name: string): boolean =>
    /^(?:ParameterType|fromEnum)$/.test(name) || isStepCall(name);
  return withParser(files.map(grammarOf), (parse) => {
    const units = files.map((file) =>
      (grammarOf(file) === 'kotlin' ? kotlinUnit : javaUnit)(file, isWanted, parse),
    );
    return stepCodeOf(units, isStepCall, project);
  });
}

function grammarOf({ path }: CodeFile): Grammar {
  return path.endsWith('.kt') ? 'kotlin' : 'java';
}

function stepCodeOf(
  units: readonly Unit[],
  isStepCall: (name: string) => boolean,
  project: Project,
): StepCode {
  const constants = new Constants(units.flatMap((unit) => unit.constants));
  // Only a parameter type takes a list, whose items are choices.
  const textOf = (usage: Usage, argument?: Argument): string =>
    argument?.values.map((value) => constants.textOf(value, usage)).join('|') ?? HOLE;
  const isStep = (name: string, kind: Usage['kind'], unit: Unit): boolean =>
    kind === 'annotation'
      ? isStepAnnotation(name, unit)
      : isStepCall(name) && (LAMBDA_PACKAGE.test(unit.text) || !OTHER_BLOCKS.test(unit.text));

  const types = new Map<string, string | undefined>();
  for (const usage of units.flatMap(({ usages }) => usages)) {
    if (usage.name === 'fromEnum') {
      const [type] = usage.arguments;
      const name = /(\w+)(?:\.|::)class\b/.exec(type?.code ?? '')?.[1];
      if (name) registerType(types, name, textOf(usage, type));
    }
    if (!/(?:^|\.)ParameterType$/.test(usage.name)) continue;
    const [name, regex] =
      usage.kind === 'call' ? usage.arguments : [named(usage, 'name'), patternOf(usage)];
    registerType(
      types,
      (name && textOf(usage, name)) || (usage.method ?? ''),
      textOf(usage, regex),
    );
  }

  const steps = units.flatMap((unit) =>
    unit.usages
      .filter((usage) => usage.arguments.length > (usage.kind === 'call' ? 1 : 0))
      .filter((usage) => isStep(usage.name, usage.kind, unit))
      .map((usage) => ({ unit, usage, source: textOf(usage, patternOf(usage)) })),
  );
  const hasExpressions = steps.some(({ source }) => !isAnchored(source) && PARAMETER.test(source));
  const releaseOf = releaseFinder(units, hasExpressions, project);
  const allTypes = new Map([...BUILT_IN_TYPES, ...types]);
  const definitions = steps.map(({ unit, usage, source }): StepDefinition => {
    const { reading, unknown } = readingOf(source, releaseOf(unit), allTypes);
    const isComputed = source.includes(HOLE);
    const comment = proseOf(usage.comments);
    return {
      runner: CUCUMBER_JVM.name,
      pattern: isComputed ? (patternOf(usage)?.code ?? '') : source,
      readings: [reading],
      path: usage.path,
      line: usage.line,
      column: usage.column,
      ...(comment && { comment }),
      ...((isComputed || unknown) && { unknown: isComputed ? COMPUTED : unknown }),
    };
  });

  const otherRunner = units
    .filter(({ imports }) => imports.some(({ name }) => /^org\.jbehave\..*annotations/.test(name)))
    .map(({ path }) => ({
      path,
      origin: 'code for JBehave, a runner whose patterns are not read',
      hint: 'leave that code out of --step-definitions',
    }));
  const starts = startsOf(units, constants, project);
  return {
    definitions,
    runners: [{ ...CUCUMBER_JVM, ...byGlue(starts, units, project) }],
    gaps: [...missingGlue(starts, units, project), ...otherRunner],
  };
}

function isStepAnnotation(written: string, { imports }: Unit): boolean {
  const name = imports.find(({ as }) => as === written)?.name ?? written;
  if (name.includes('.')) {
    const dot = name.lastIndexOf('.');
    // `Givens` and its like hold a list of annotations, which are found by themselves.
    return STEP_PACKAGE.test(name.slice(0, dot)) && keywordsNamed(name.slice(dot + 1)).length > 0;
  }
  const opened = imports.filter(({ as }) => !as).map((each) => each.name);
  if (opened.some((each) => STEP_PACKAGE.test(each))) return keywordsNamed(name).length > 0;
  return ENGLISH.test(name) && !opened.some((each) => each.startsWith('org.jbehave'));
}

function named(usage: Usage, wanted: string): Argument | undefined {
  return usage.arguments.find(({ name }) => name === wanted);
}

function patternOf(usage: Usage): Argument | undefined {
  return named(usage, 'value') ?? usage.arguments.find(({ name }) => !name);
}
