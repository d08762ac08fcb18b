/** What the attributes of one method say: its steps, their scopes, and its transformations. */
import {
  type CustomTypes,
  HOLE,
  type Pattern,
  type Scope,
  type StepDefinition,
} from '../../definitions.js';
import type { Constants } from '../constants.js';
import { proseOf } from '../doc-comments.js';
import { COMPUTED } from '../reader.js';
import type { Classes } from './classes.js';
import {
  expressionReading,
  type Library,
  nameReadings,
  readingsOf,
  regexReading,
  type Transformation,
} from './patterns.js';
import { REQNROLL } from './reqnroll.js';
import type { Argument, Attribute, Class, Method } from './unit.js';

const NO_BINDING = 'its class has no [Binding] attribute in the files given';

/** What all files share. */
export interface Suite {
  readonly constants: Constants;
  readonly classes: Classes;
  readonly types: CustomTypes;
}

export function patternOf(attribute: Attribute): Argument | undefined {
  return attribute.arguments.find(({ name }) => /^(?:regex|expression|)$/i.test(name ?? ''));
}

function property(attribute: Attribute, wanted: string, constants: Constants): string | undefined {
  const argument = attribute.arguments.find(({ name }) => name === wanted);
  return argument && constants.textOf(argument.value, attribute);
}

export function transformationsOf(method: Method, constants: Constants): Transformation[] {
  return method.attributes
    .filter(({ name }) => name === 'StepArgumentTransformation')
    .map((attribute) => {
      const regex = patternOf(attribute);
      return {
        name: property(attribute, 'Name', constants),
        returns: method.returns,
        regex: regex && constants.textOf(regex.value, attribute),
      };
    });
}

export function definitionsOf(
  method: Method,
  owner: Class,
  library: Library,
  suite: Suite,
): StepDefinition[] {
  const comment = proseOf(method.comments);
  return method.attributes.flatMap((attribute) => {
    const meaning = suite.classes.stepAttribute(attribute.name);
    if (!meaning) return [];
    const bindings = suite.classes.bindingsOf(owner);
    const scopes = bindings.map((own) => scopesOf([...own, ...method.attributes], suite.constants));
    const argument = patternOf(attribute);
    const written = argument && suite.constants.textOf(argument.value, attribute);
    const source = meaning.changesPattern ? HOLE : written;
    const isComputed = source?.includes(HOLE);
    return (meaning.types.length > 0 ? meaning.types : [undefined]).map((type) => ({
      runner: REQNROLL,
      ...(type && { type }),
      pattern: (isComputed ? argument?.code : source) ?? method.name,
      readings:
        source === undefined
          ? nameReadings(method, type)
          : (toldReading(attribute, source, suite.types) ??
            readingsOf(source, library, suite.types)),
      path: attribute.path,
      line: attribute.line,
      column: attribute.column,
      ...(scopes.length > 0 &&
        scopes.every((each) => each.length > 0) && { scopes: scopes.flat() }),
      ...(comment && { comment }),
      ...(bindings.length === 0 && { unknown: NO_BINDING }),
      ...(isComputed && { unknown: COMPUTED }),
    }));
  });
}

function toldReading(
  attribute: Attribute,
  source: string,
  types: CustomTypes,
): Pattern[] | undefined {
  const told = attribute.arguments.find(({ name }) => name === 'ExpressionType')?.code;
  if (told?.endsWith('RegularExpression')) return [regexReading(source)];
  return told?.endsWith('CucumberExpression') ? [expressionReading(source, types)] : undefined;
}

/** The scopes of a class and of its method are alternatives. A condition that is computed holds. */
function scopesOf(attributes: readonly Attribute[], constants: Constants): Scope[] {
  return attributes
    .filter(({ name }) => name === 'Scope' || name === 'StepScope')
    .map((attribute) => {
      const [tag, feature, scenario] = ['Tag', 'Feature', 'Scenario']
        .map((name) => property(attribute, name, constants))
        .map((text) => (text?.includes(HOLE) ? undefined : text));
      const tags = tag?.replace(/[^\s()]+/g, (word) =>
        /^(?:and|or|not|@.*)$/.test(word) ? word : `@${word}`,
      );
      return { tags, feature, scenario };
    });
}
