/** Which rules are on, and how severe their findings are. */
import { CHECK_RULES, type CheckRule, isCheckRule, type RuleSpec } from '../support/check-rules.js';
import { type Severity, UsageError } from '../support/diagnostic.js';
import { nearest } from '../support/text.js';
import type { Finding } from './finding.js';

export interface RuleChoices {
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  /** Each is `rule=level`. */
  readonly severity?: readonly string[];
}

const ALL_RULES = Object.keys(CHECK_RULES) as CheckRule[];

export class Levels {
  private readonly enabled: ReadonlySet<string>;
  private readonly disabled: Set<string>;
  private readonly severities = new Map<string, Severity>();

  /** Throws `UsageError` for a rule or a level that does not exist. */
  constructor({ enable = [], disable = [], severity = [] }: RuleChoices) {
    this.enabled = new Set(enable.map(ruleNamed));
    this.disabled = new Set(disable.map(ruleNamed));
    for (const [rule, level] of new Map(severity.map(ruleAndLevel))) {
      if (level === 'off') this.disabled.add(rule);
      else this.severities.set(rule, level);
    }
  }

  get rules(): Set<CheckRule> {
    return new Set(ALL_RULES.filter((rule) => this.isOn(rule)));
  }

  /** The finding at the severity that was chosen for it, or undefined when its rule is off. */
  graded(finding: Finding, inFeatureFile: boolean): Finding | undefined {
    const { rule } = finding;
    const { follows }: RuleSpec = CHECK_RULES[rule];
    const named = this.enabled.has(rule) || this.severities.has(rule);
    // Turning `parse` off silences all that comes of reading a feature file.
    const silenced = inFeatureFile && follows?.includes('parse') && this.disabled.has('parse');
    if (!this.isOn(rule) || (silenced && !named)) return undefined;
    return { ...finding, severity: this.severities.get(rule) ?? finding.severity };
  }

  private isOn(rule: CheckRule): boolean {
    if (this.disabled.has(rule)) return false;
    // With no dictionary or step code, the rules that were asked for would pass in silence.
    if (this.enabled.size === 0 || rule === 'input') return true;
    const { follows = [] }: RuleSpec = CHECK_RULES[rule];
    return [rule, ...follows].some((name) => this.enabled.has(name));
  }
}

export function unknownRule(name: string): string {
  const guess = nearest(name, ALL_RULES);
  const help = guess ? `did you mean "${guess}"?` : `the rules are ${ALL_RULES.join(', ')}`;
  return `unknown rule "${name}"; ${help}`;
}

function ruleNamed(name: string): CheckRule {
  if (isCheckRule(name)) return name;
  throw new UsageError(unknownRule(name));
}

function ruleAndLevel(choice: string): [CheckRule, Severity | 'off'] {
  const [, rule, level] = /^\s*([^=\s]+)\s*=\s*(error|warning|off)\s*$/.exec(choice) ?? [];
  if (rule) return [ruleNamed(rule), level as Severity | 'off'];
  throw new UsageError(`--severity takes RULE=error, RULE=warning or RULE=off, not "${choice}"`);
}
