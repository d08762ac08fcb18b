/** The rules of `gherkindoc check`. */

export interface RuleSpec {
  /** Of its findings, unless a finding is less sure than its rule. */
  readonly severity: 'error' | 'warning';
  readonly summary: string;
  /** Found while reading. Unless it is named itself, it goes on and off with these rules. */
  readonly follows?: readonly string[];
}

const reading = { follows: ['parse'] } as const;
/** These say why `undefined-step` is silent. */
const readingCode = { follows: ['parse', 'undefined-step'] } as const;

// biome-ignore format: one rule a line reads as a table
export const CHECK_RULES = {
  parse: { severity: 'error', summary: 'a file cannot be read as Gherkin' },
  input: { severity: 'error', summary: 'a folder, the tag dictionary, the requirements or step code cannot be read' },
  'unknown-tag': { severity: 'error', summary: 'a tag is not in the dictionary' },
  'required-tag': { severity: 'error', summary: 'a scenario has none of a required set of tags' },
  'duplicate-scenario': { severity: 'warning', summary: 'two scenarios of a feature or rule have one name' },
  'duplicate-id': { severity: 'warning', summary: 'two features, rules or scenarios have one id' },
  'missing-id': { severity: 'error', summary: 'a scenario has no id, though --require-ids asks for one' },
  'uncovered-requirement': { severity: 'error', summary: 'a requirement of the list has no scenario' },
  'unknown-requirement': { severity: 'error', summary: "a tag looks like the list's ids and is not among them" },
  'duplicate-column': { severity: 'warning', summary: 'an Examples table names a column twice' },
  'unknown-placeholder': { severity: 'error', summary: 'a placeholder has no Examples column' },
  'undefined-step': { severity: 'error', summary: 'no definition matches a step' },
  'ambiguous-definition': { severity: 'error', summary: 'behave cannot start, as one definition matches the pattern of another' },
  'unused-definition': { severity: 'warning', summary: 'no step uses a definition' },
  'ambiguous-step': { severity: 'warning', summary: 'several definitions match a step', ...reading },
  'unknown-definition': { severity: 'warning', summary: 'a definition cannot be read without running it', ...readingCode },
  'unread-steps': { severity: 'warning', summary: 'steps come from code that was not given or cannot be read', ...readingCode },
  'unloaded-step': { severity: 'warning', summary: "the runner's settings leave out the definition of a step", ...readingCode },
  'empty-file': { severity: 'warning', summary: 'a feature file is empty or holds only comments', ...reading },
  'step-in-description': { severity: 'warning', summary: 'a line that may be a step is read as description', ...reading },
  'old-dialect': { severity: 'warning', summary: 'a file needs an old release of pytest-bdd or behave', ...reading },
  'unknown-element': { severity: 'warning', summary: 'a BDDoc file holds an element that has no meaning there', ...reading },
  encoding: { severity: 'warning', summary: 'a file looks like UTF-8, but states another encoding', ...reading },
  'duplicate-tag-entry': { severity: 'warning', summary: 'the dictionary lists a tag again', ...reading },
  'order-entry': { severity: 'warning', summary: "a folder's order names something that is not there, or names it again", ...reading },
  'requirement-entry': { severity: 'warning', summary: 'an entry of the requirements has no usable id, or is listed again' },
  'invalid-waiver': { severity: 'warning', summary: 'a comment that waives a rule cannot be understood' },
} as const satisfies Record<string, RuleSpec>;

export type CheckRule = keyof typeof CHECK_RULES;

export function isCheckRule(name: string): name is CheckRule {
  return Object.hasOwn(CHECK_RULES, name);
}
