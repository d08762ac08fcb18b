/**
 * Puts the words of a command line in a form that cac reads without loss. Left alone it would
 * turn `007` into a number, take a word after a switch for its value, and give a flag one word only.
 */
import { flagOf, type OptionSpec } from '../config/option-table.js';
import { UsageError } from '../support/diagnostic.js';
import { nearest } from '../support/text.js';

/** Opens every value and argument, so that it stays text. No real argument can hold it. */
const TEXT_MARK = '\0';

export type Specs = ReadonlyMap<string, OptionSpec>;

interface Flag {
  readonly key: string;
  readonly spec: OptionSpec;
  readonly negated: boolean;
}

function flagsOf(specs: Specs): Map<string, Flag> {
  const flags = new Map<string, Flag>();
  for (const [key, spec] of specs) {
    const short = spec.flags.match(/^-\w/) ?? [];
    for (const name of [flagOf(key), ...short, ...(spec.aliases ?? [])]) {
      flags.set(name, { key, spec, negated: false });
    }
    if (spec.kind === 'switch')
      flags.set(`--no${flagOf(key).slice(1)}`, { key, spec, negated: true });
  }
  return flags;
}

/** Like sphinx-gherkindoc, it takes any start of a long flag that fits only one. */
function findFlag(name: string, flags: ReadonlyMap<string, Flag>): Flag {
  const exact = flags.get(name);
  if (exact) return exact;
  const longer = [...flags].filter(([known]) => name.length > 2 && known.startsWith(name));
  const first = longer[0]?.[1];
  if (first && longer.every(([, flag]) => flag.key === first.key)) return first;
  const guess = longer.map(([known]) => known).join(' or ') || nearest(name, flags.keys());
  throw new UsageError(
    `unknown option ${name}${guess && name.length > 2 ? `; did you mean ${guess}?` : ''}`,
  );
}

function isFlag(word: string | undefined): boolean {
  return word !== undefined && /^-[^\d\s]/.test(word) && !/^[^=]*\s/.test(word);
}

export function forCac(words: readonly string[], specs: Specs): string[] {
  const flags = flagsOf(specs);
  const queue = [...words];
  const positional: string[] = [];
  const options: string[] = [];
  for (let word = queue.shift(); word !== undefined; word = queue.shift()) {
    if (word === '--') positional.push(...queue.splice(0));
    else if (!isFlag(word)) positional.push(word);
    else {
      const [, name = '', attached] = /^(--[^=]*|-.)(.+)?$/s.exec(word) ?? [];
      const { key, spec, negated } = findFlag(name, flags);
      if (spec.kind === 'switch') {
        if (attached?.startsWith('=')) throw new UsageError(`${name} takes no value`);
        if (attached) queue.unshift(`-${attached}`);
        options.push(`${flagOf(key)}=${TEXT_MARK}${JSON.stringify([!negated])}`);
        continue;
      }
      const several = spec.kind === 'words' || spec.kind === 'sets';
      const values = attached ? [attached.replace(/^=/, '')] : [];
      while (!attached && queue.length > 0 && !isFlag(queue[0]) && (several || !values.length)) {
        values.push(queue.shift() ?? '');
      }
      if (values.length === 0 && !several) throw new UsageError(`${name} needs a value`);
      options.push(`${flagOf(key)}=${TEXT_MARK}${JSON.stringify(values)}`);
    }
  }
  return [...positional.map((word) => TEXT_MARK + word), ...options];
}

/** The arguments and options that cac parsed, as plain values. */
export function fromCac(
  parsed: { readonly args: readonly string[]; readonly options: Readonly<Record<string, unknown>> },
  specs: Specs,
): { args: string[]; options: Record<string, unknown> } {
  const options: Record<string, unknown> = {};
  for (const [key, { kind }] of specs) {
    const uses = [parsed.options[key] ?? []]
      .flat()
      .map((use): unknown[] => JSON.parse(String(use).slice(1)));
    if (uses.length === 0) continue;
    if (kind === 'sets') options[key] = uses;
    else
      options[key] = ['list', 'words', 'expression'].includes(kind)
        ? uses.flat()
        : uses.flat().at(-1);
  }
  return { args: parsed.args.map((word) => word.slice(1)), options };
}

/** The words that are arguments; undefined when the flags do not fit `specs`. */
export function positionals(words: readonly string[], specs: Specs): string[] | undefined {
  try {
    const marked = forCac(words, specs).filter((word) => word.startsWith(TEXT_MARK));
    return marked.map((word) => word.slice(1));
  } catch {
    return undefined;
  }
}
