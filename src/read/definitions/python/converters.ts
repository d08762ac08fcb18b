import type { SyntaxNode } from '../source.js';
import type { Values } from './values.js';

/** What `parse` gives to a converter with no pattern of its own. */
const ANYTHING = '.+?';

/** The regular expression of a `parse` type converter, where its module states it. */
export function converterPattern(values: Values, converter: SyntaxNode): string | undefined {
  const { source } = values;
  const name = source.textOf(converter);
  if (converter.name === 'LambdaExpression' || /^(?:int|float|str|bool)$/.test(name)) {
    return ANYTHING;
  }
  const assigned = [...source.find('AssignStatement')].filter(
    (statement) => source.textOf(statement.firstChild) === `${name}.pattern`,
  );
  if (assigned.length > 1) return undefined;
  if (assigned[0]) return values.text(assigned[0].lastChild ?? undefined);

  const [declared, ...namesakes] = [...source.find('FunctionDefinition')].filter(
    (node) => source.textOf(node.getChild('VariableName')) === name,
  );
  if (!declared || namesakes.length > 0) return undefined;
  const [outermost] = declared.parent?.getChildren('Decorator') ?? [];
  if (!outermost) return ANYTHING;
  const call = values.call(outermost);
  if (call?.name !== 'with_pattern') return undefined;
  return values.text(call.positional[0] ?? call.keywords.get('pattern'));
}
