import { dialects } from '@cucumber/gherkin';
import type { Step } from '../feature.js';

type TitleKind = 'feature' | 'rule' | 'background' | 'scenario' | 'scenarioOutline' | 'examples';

const TITLE_KINDS: readonly TitleKind[] = [
  'feature',
  'rule',
  'background',
  'scenario',
  'scenarioOutline',
  'examples',
];
const STEP_ROLES = ['given', 'when', 'then', 'and', 'but'] as const;

/** Gherkin's name for a language, from a tag such as `nl-BE`, `pt_BR` or `zh-cn`. */
export function resolveLanguage(tag: string): string | undefined {
  const wanted = tag.toLowerCase().replaceAll('_', '-');
  const find = (name?: string): string | undefined =>
    Object.keys(dialects).find((known) => known.toLowerCase() === name);
  const regional = /^([a-z]+)(?:-(?:latn|cyrl))?(?:-(?:[a-z]{2}|\d{3}))?$/.exec(wanted);
  return find(wanted) ?? find(regional?.[1]);
}

/** The tag in a `# language:` line. */
export function languageTagOf(line: string): string | undefined {
  return /^#\s*language\s*:\s*([\w-]+)$/i.exec(line.trim())?.[1];
}

export interface StepKeyword {
  /** As the language defines it, with its trailing space if it has one. */
  readonly keyword: string;
  readonly role: Step['role'];
}

/** One language's keywords, for questions that the parser does not answer. */
export class Keywords {
  private static readonly cache = new Map<string, Keywords>();
  private readonly steps: readonly StepKeyword[];
  private readonly stepInitials: ReadonlySet<string>;
  private readonly roles = new Map<string, Step['role']>();
  private readonly titles: readonly { readonly keyword: string; readonly kind: TitleKind }[];

  static of(language: string): Keywords {
    const keywords = Keywords.cache.get(language) ?? new Keywords(language);
    Keywords.cache.set(language, keywords);
    return keywords;
  }

  private constructor(readonly language: string) {
    const dialect = dialects[language];
    const longestFirst = (a: { keyword: string }, b: { keyword: string }): number =>
      b.keyword.length - a.keyword.length;
    this.steps = STEP_ROLES.flatMap((role) =>
      (dialect?.[role] ?? []).map(
        (keyword): StepKeyword => ({ keyword, role: keyword === '* ' ? 'step' : role }),
      ),
    ).sort(longestFirst);
    this.stepInitials = new Set(
      this.steps.map(({ keyword }) => keyword.normalize('NFD').charAt(0).toLowerCase()),
    );
    this.titles = TITLE_KINDS.flatMap((kind) =>
      (dialect?.[kind] ?? []).map((keyword) => ({ keyword, kind })),
    ).sort(longestFirst);
  }

  get ofSteps(): string[] {
    return this.steps.map(({ keyword }) => keyword);
  }

  /** The step keyword that opens a trimmed line. */
  step(line: string): StepKeyword | undefined {
    return this.steps.find(({ keyword }) => line.startsWith(keyword));
  }

  /** The same in any letter case, as behave reads it, and with any kind of space after it. */
  looseStep(line: string): StepKeyword | undefined {
    const start = line.slice(0, 40).replace(/\s/g, ' ');
    return this.steps.find(
      ({ keyword }) => start.slice(0, keyword.length).toLowerCase() === keyword.toLowerCase(),
    );
  }

  /** False when a trimmed line's first character rules out a step, in any spelling. */
  mayBeStep(line: string): boolean {
    const initial = line.charAt(0);
    return initial > '~' || this.stepInitials.has(initial.toLowerCase());
  }

  /** The role of a step's keyword, as the file spells it. */
  roleOf(keyword: string): Step['role'] {
    let role = this.roles.get(keyword);
    if (!role) {
      role = this.looseStep(keyword)?.role ?? 'step';
      this.roles.set(keyword, role);
    }
    return role;
  }

  /** The kind of block that a trimmed line opens. */
  title(line: string): TitleKind | undefined {
    return this.titles.find(
      ({ keyword }) => line[keyword.length] === ':' && line.startsWith(keyword),
    )?.kind;
  }

  /** A trimmed line that nearly opens a block, put right: `scenario Pay` gives `Scenario: Pay`. */
  mendedTitle(line: string): string | undefined {
    if (this.title(line)) return undefined;
    for (const { keyword } of this.titles) {
      const rest = line.slice(keyword.length);
      const opens = line.slice(0, keyword.length).toLowerCase() === keyword.toLowerCase();
      if (opens && /^(?:$|[\s:：;])/.test(rest)) {
        return `${keyword}: ${rest.replace(/^\s*[:：;]?\s*/, '')}`.trimEnd();
      }
    }
    return undefined;
  }

  first(kind: TitleKind): string {
    return dialects[this.language]?.[kind][0] ?? kind;
  }
}

/** The language in which a trimmed line opens a feature. */
export function languageOfFeatureLine(line: string): string | undefined {
  return ['en', ...Object.keys(dialects)].find((name) =>
    dialects[name]?.feature.some((keyword) => line.startsWith(`${keyword}:`)),
  );
}
