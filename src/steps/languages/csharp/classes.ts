/** What classes inherit: being a binding, a scope, and the meaning of a step attribute. */

import type { StepType } from '../../../suite/feature.js';
import { groupBy } from '../../../support/collections.js';
import { keywordsNamed } from '../step-keywords.js';
import type { Attribute, Class } from './unit.js';

export interface StepAttribute {
  /** Empty when it serves steps of any type. */
  readonly types: readonly StepType[];
  /** Whether its constructor hands on something other than the pattern that it is given. */
  readonly changesPattern: boolean;
}

const TYPES: readonly StepType[] = ['given', 'when', 'then'];

export class Classes {
  private readonly byName: ReadonlyMap<string, Class[]>;
  private readonly lineages = new Map<Class, Class[]>();

  constructor(private readonly all: readonly Class[]) {
    this.byName = groupBy(all, ({ name }) => name);
  }

  /** The attributes of each binding class that has the methods of `owner`. */
  bindingsOf(owner: Class): Attribute[][] {
    const heirs = this.all.filter((each) => this.lineageOf(each).includes(owner));
    const concrete = heirs.filter(({ isAbstract }) => !isAbstract);
    return (concrete.length > 0 ? concrete : heirs)
      .map((heir) => this.lineageOf(heir).flatMap(({ attributes }) => attributes))
      .filter((attributes) => attributes.some(({ name }) => name.endsWith('Binding')));
  }

  /** Undefined for an attribute that defines no step. */
  stepAttribute(name: string): StepAttribute | undefined {
    const [declared] = this.byName.get(`${name}Attribute`) ?? [];
    const lineage = declared ? this.lineageOf(declared) : [];
    const calls = lineage.flatMap(({ baseCalls }) => baseCalls);
    const changesPattern = calls.some((call) => !/^\(\s*(?:\w+\s*)?[,)]/.test(call));
    const names = lineage.flatMap(({ bases }) =>
      bases.map((base) => base.replace(/Attribute$/, '')),
    );
    const isBase = (each: string): boolean =>
      /^(?:Given|When|Then|StepDefinition(?:Base)?)$/.test(each);
    const root = [name, ...names].find(isBase);
    if (root) {
      const told = [root, ...calls].join(' ').toLowerCase();
      const types = TYPES.filter((type) => new RegExp(`(?:^|type\\.)${type}\\b`).test(told));
      return { types: types.length === TYPES.length ? [] : types, changesPattern };
    }
    // A package may bring the attributes of a spoken language.
    const keywords = declared || name.length < 3 ? [] : keywordsNamed(name);
    const types = [...new Set(keywords.flatMap(({ type }) => type ?? []))];
    return keywords.length > 0 ? { types, changesPattern: false } : undefined;
  }

  /** The class with its other parts, and then its bases. */
  private lineageOf(start: Class): Class[] {
    const known = this.lineages.get(start);
    if (known) return known;
    const lineage = new Set([start]);
    for (const { name, namespace, bases } of lineage) {
      const isNear = (each: Class): boolean => each.namespace === namespace;
      for (const part of this.byName.get(name)?.filter(isNear) ?? []) lineage.add(part);
      const named = this.byName.get(bases[0] ?? '') ?? [];
      for (const base of named.some(isNear) ? named.filter(isNear) : named) lineage.add(base);
    }
    this.lineages.set(start, [...lineage]);
    return [...lineage];
  }
}
