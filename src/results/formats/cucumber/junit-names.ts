/** How a test case in the JUnit XML of Cucumber, or of any other writer, may name its scenario. */

import { nameKey } from '../../../suite/names.js';
import type { Allowance, NamedCase, NamedPart, Naming, WrittenCase } from '../../report-format.js';
import { recordedFileLabels, writtenFileLabels } from '../file-labels.js';
import { alias, filledName } from '../named-case.js';

/** In place of a feature's name: for a name that opens with it, and for a report without it. */
const [IN_THE_NAME, ANY_FEATURE] = ['\x01', '\x02'];
/** Surefire 2.12 cuts a name before its first bracket, and leaves the space. */
const CUT = '\x03';
/** Marks the words of a feature and a scenario, however they were joined. */
const JOINED = '\x04';
/** In place of a row's number. */
const ANY_ROW = '\x05';
const ROW = /((?:Example )?#\d+\.\d+)(?:: .*)?$/s;
/** Parts a scenario's title from the words before it. */
const TITLE = '\x06';
/** Build tools may give the class that started the run, or the keyword above a row. */
export const NO_FEATURE =
  /^(?:[a-z_]\w*\.)+[A-Z][\w$]*$|^[A-Z]\w*(?:Tests?|IT|Runner|Suite)$|^Examples$/;
const TEST_CLASS = /^[\w.$]+(?:Tests?|IT|Spec)$|^(?:[\w$]+\.)*Test[A-Z][\w$]*$/;
const METHOD = /^[a-z]\w*(?:\(\))?$/;
/** What projects call the class that starts Cucumber. */
const RUNNER_CLASS =
  /(?:Cucumber|Cuke|Gherkin|Bdd|BDD|Runner|\bRun[A-Z_]|Features?(?:Tests?|IT)?$|Suite$|^Examples$)[^.]*$/;
/** What tells apart the cases of one name that ran: ` #2`, ` 2`, `_2` or ` [1]`. */
export const COUNTER = /(?: #| |_| \[)(\d{1,6})\]?$/;
const KEYWORD = /\b(?:feature|rule|scenario(?: outline| template)?|example): /g;
/** What may join two names, besides a space and a hyphen. */
const SIGNS = String.raw`._:;,/\\|>›»→•·–—~#=()[\]`;
/** A minus sign is part of its number. */
const JOINTS = new RegExp(String.raw`(?:[\s${SIGNS}]|-(?!\d))+`, 'g');
/** A joint, and the second one of a pair such as `. > `. A title may open with the second. */
const JOINT = new RegExp(
  String.raw`(?<=[^\s${SIGNS}-])((?:[${SIGNS}]|-(?!\d))*\s*)([${SIGNS}-]+\s+)?`,
  'g',
);
const MAX_JOINTS = 40;
/** What may end a prefix, such as a browser or a folder. */
const PREFIX_END = / [>›»] |::|\] /g;
const MAX_PREFIXES = 12;

/** By the names of the feature and the scenario. */
export const BY_NAMES: Naming = { ofWritten, ofRecorded, allows };

/** By the feature's file, and the scenario's name or else its line. */
export const BY_FILE = byFile((title) => title);

/** WebdriverIO keeps only these characters. */
export const BY_FILE_AND_PLAIN_NAME = byFile((title) => title.replace(/[^a-zA-Z\d@]+/g, ' '));

function byFile(spelt: (title: string) => string): Naming {
  return {
    partIsOneFile: true,
    ofWritten(written) {
      const { feature, scenario, row } = written;
      const names = ['', feature.name].flatMap((holder) => writtenTitles(holder, written, spelt));
      for (const { line } of row ? [scenario, row] : [scenario]) names.push(`:${line}`);
      return writtenFileLabels(feature).flatMap((label) =>
        [...new Set(names)].map((name) => alias(label, name)),
      );
    },
    *ofRecorded({ name, line }, { uri, name: title }) {
      // A line alone is trusted only where the report has no title that could contradict it.
      const isPlace = line !== undefined && /^(?:line|scenario)? ?\d*$/.test(wordsOf(name));
      const names = [name, name.replace(/^\[[^\]]*\] |^.*::/, ''), name.replace(/ #\d+$/, '')];
      // What ends a prefix may be a sign in a title, unless the feature's name follows.
      const prefixed = endingsOf(name, PREFIX_END)
        .flatMap((each) => recordedTitles(each))
        .filter((key) => !key.startsWith(TITLE));
      const keys = [...names.flatMap((each) => recordedTitles(spelt(each))), ...prefixed];
      const labels = recordedFileLabels(uri, title);
      for (const each of new Set(isPlace ? [...keys, `:${line}`] : keys))
        for (const label of labels) yield alias(label, each);
    },
  };
}

function wordsOf(names: string): string {
  return names.toLowerCase().replace(KEYWORD, '').replace(JOINTS, ' ').trim();
}

/** What stands before a title may be joined in any way, but every sign in the title counts. */
function titleKey(before: string, title: string): string {
  return `${wordsOf(before)}${TITLE}${title.trim().toLowerCase()}`;
}

function writtenTitles(
  holder: string,
  written: WrittenCase,
  spelt = (title: string) => title,
): string[] {
  const { rule, scenario } = written;
  const titles = [filledName(written), scenario.name]
    .map((title) => nameKey(spelt(title)))
    .filter(Boolean)
    .flatMap((title) => [title, ...slugsOf(title)]);
  const holders = rule ? [holder, `${holder} ${rule.name}`] : [holder];
  return holders.flatMap((each) =>
    [...new Set(titles)].map((title) => titleKey(nameKey(spelt(each)), title)),
  );
}

/** For each place where a title may start in the name, the earliest first. */
function recordedTitles(name: string): string[] {
  const plain = nameKey(name);
  const starts = [...plain.matchAll(JOINT)]
    .filter(([joint]) => joint)
    .slice(0, MAX_JOINTS)
    .flatMap(({ 0: joint, 1: first = '', index }) => [index + first.length, index + joint.length]);
  return [...new Set([0, ...starts])].map((at) => titleKey(plain.slice(0, at), plain.slice(at)));
}

function endingsOf(name: string, prefixEnd: RegExp): string[] {
  const ends = [...name.matchAll(prefixEnd)].slice(0, MAX_PREFIXES);
  return [name, ...ends.map(({ 0: end, index }) => name.slice(index + end.length))];
}

function ofWritten(written: WrittenCase): string[] {
  const { name: feature, source } = written.feature;
  const file = source.slice(source.lastIndexOf('/') + 1);
  // Older Surefire takes whatever stands right above a case for its class.
  const parent = written.row ? written.row.tableName : written.rule?.name;
  const exact = namesOf(written).flatMap((name) => [
    alias(feature, name),
    alias(parent || feature, name),
    alias(file, name),
    alias(IN_THE_NAME, `${feature} - ${name}`),
    alias(ANY_FEATURE, name),
  ]);
  const titles = wordsOf(feature) ? writtenTitles(feature, written) : [];
  return [...exact, ...titles.map((title) => JOINED + title)];
}

function namesOf(written: WrittenCase): string[] {
  const { rule, scenario, row } = written;
  const filled = filledName(written);
  const path = (...parts: (string | undefined)[]): string =>
    [rule?.name, ...parts].filter(Boolean).join(' - ');
  const names = [filled, scenario.name, path(filled), rule ? `${rule.name}: ${filled}` : filled];
  // JUnit 4 and the JUnit platform each have a word for no name.
  if (!scenario.name) names.push('EMPTY_NAME', scenario.keyword);
  if (filled.includes(' (')) names.push(`${filled.slice(0, filled.indexOf('('))}${CUT}`);
  if (!row) return names;
  const numbers = [`#${row.id}`, `Example #${row.id}`, `Example #${row.id.split('.')[1]}`];
  const own = filled === scenario.name ? numbers : numbers.flatMap((n) => [n, `${n}: ${filled}`]);
  const table = scenario.examples[Number.parseInt(row.id, 10) - 1];
  // The JUnit platform calls a table with no name by its keyword.
  const tables = row.tableName ? [row.tableName] : ['', table?.keyword];
  const ends = [...own, filled, ANY_ROW];
  const long = tables.flatMap((name) => ends.map((end) => path(scenario.name, name, end)));
  return [...names, ...own, ...long];
}

function* ofRecorded({ name, steps, ordinal }: NamedCase, part: NamedPart): Generator<string> {
  const { uri } = part;
  const names = name.endsWith(' ') ? [`${name}${CUT}`, name] : [name];
  if (Number(COUNTER.exec(name)?.[1]) === ordinal) names.push(name.replace(COUNTER, ''));
  // The steps will show whether the row still has these values, or where it has moved.
  if (steps) names.push(name.replace(ROW, '$1'), name.replace(ROW, ANY_ROW));
  // JUnit 4 numbers the features of one name.
  const labels = [uri, uri.replace(/ #\d+$/, ''), IN_THE_NAME];
  if (NO_FEATURE.test(uri) && isOfCucumber(part)) labels.push(ANY_FEATURE);
  for (const label of labels) for (const each of names) yield alias(label, each);

  // A class of unit tests may be named like a feature, or stand in a suite that is.
  const isClass = NO_FEATURE.test(uri) && !isOfCucumber(part);
  if (isClass && METHOD.test(name)) return;
  const holders = [...endingsOf(uri, /[./]| [>›»] |::/g), TEST_CLASS.test(uri) ? '' : part.name];
  const openings = holders.map((holder) => wordsOf(nameKey(holder))).filter(Boolean);
  for (const each of new Set(names)) {
    const [own = [], ...endings] = endingsOf(each, PREFIX_END).map(recordedTitles);
    for (const opening of openings)
      for (const key of own) yield `${JOINED}${opening}${key.startsWith(TITLE) ? '' : ' '}${key}`;
    for (const key of [own, ...endings].flat()) yield JOINED + key;
  }
}

/** An alias has only a feature's words. The report must have its signs too, or have made a slug. */
function allows({ name }: NamedCase, alias: string, part: NamedPart): Allowance | undefined {
  if (!alias.startsWith(JOINED)) return undefined;
  const names = nameKey(`${part.uri}\0${part.name}\0${name}`).toLowerCase();
  const known = new Map<string, boolean>();
  return ({ feature }) => {
    if (!known.has(feature.name)) {
      const title = nameKey(feature.name).toLowerCase();
      const spellings = [title, ...slugsOf(title), ...slugsOf(wordsOf(title))];
      known.set(
        feature.name,
        spellings.some((each) => names.includes(each)),
      );
    }
    return known.get(feature.name) === true;
  };
}

function slugsOf(name: string): string[] {
  return ['_', '-', '.'].map((space) => name.replaceAll(' ', space));
}

const cucumberParts = new WeakMap<NamedPart, boolean>();

/** With no feature's name, something else must show that a class is not one of unit tests. */
function isOfCucumber(part: NamedPart): boolean {
  const answer =
    cucumberParts.get(part) ??
    (RUNNER_CLASS.test(part.uri) ||
      part.cases.some(
        ({ name, steps, quotedSteps }) => steps || quotedSteps || /Example #\d+\.\d/.test(name),
      ));
  cucumberParts.set(part, answer);
  return answer;
}
