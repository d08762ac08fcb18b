/** What matters to Cucumber in a file of Java or Kotlin. */
import type { Position } from '../../../support/diagnostic.js';
import type { Concatenation, Constant, Import, Place } from '../constants.js';
import type { CodeFile } from '../reader.js';

export interface Argument {
  readonly name?: string;
  /** One, or the items of an array. */
  readonly values: readonly Concatenation[];
  readonly code: string;
}

/** An annotation, or a call of a method or constructor. */
export interface Usage extends Position, Place {
  readonly kind: 'annotation' | 'call';
  /** As written, for an annotation; without its receiver, for a call. */
  readonly name: string;
  /** A lambda after the brackets is the last of them. */
  readonly arguments: readonly Argument[];
  /** The method that an annotation stands on. */
  readonly method?: string;
  readonly comments: readonly string[];
}

export interface Unit extends CodeFile {
  readonly packageName: string;
  readonly imports: readonly Import[];
  readonly constants: readonly Constant[];
  /** Every annotation, and the calls that were asked for. */
  readonly usages: readonly Usage[];
}

/** `Color.class` stands for the enum's members, which `ParameterType.fromEnum` offers as choices. */
export function enumChoices(body: Place, members: readonly string[]): Constant {
  return { ...body, name: 'class', value: [members.join('|')] };
}

/** A variable that is assigned again has no one value. */
export function isAssignedOnce(name: string, code: string): boolean {
  const assignment = new RegExp(`(?<![\\w$])${name.replace(/\W/g, '.')}\\s*\\+?=(?!=)`, 'g');
  return (code.match(assignment)?.length ?? 0) <= 1;
}
