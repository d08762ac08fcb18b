/** Gherkin's step keywords as names in code, such as `Angenommen` and `Etantdonné`. */
import { dialects } from '@cucumber/gherkin';
import type { StepType } from '../../suite/feature.js';
import { append } from '../../support/collections.js';

export interface CodeKeyword {
  readonly language: string;
  /** Absent for And and But. */
  readonly type?: StepType;
}

const KEYWORDS = new Map<string, CodeKeyword[]>();

/** Releases of Cucumber differ in whether they capitalise a keyword's later words. */
function plain(name: string): string {
  return name
    .normalize('NFC')
    .replace(/[\s',!’-]/g, '')
    .toLowerCase();
}

for (const [language, dialect] of Object.entries(dialects)) {
  for (const role of ['given', 'when', 'then', 'and', 'but'] as const) {
    const type = role === 'and' || role === 'but' ? undefined : role;
    for (const name of dialect[role].map(plain)) {
      append(KEYWORDS, name, { language, type });
    }
  }
}

/** What a name means in each spoken language that has it. Mockito's `when` means nothing. */
export function keywordsNamed(name: string): readonly CodeKeyword[] {
  return /^[a-z]/.test(name) ? [] : (KEYWORDS.get(plain(name)) ?? []);
}
