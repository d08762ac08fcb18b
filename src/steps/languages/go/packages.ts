/** Finds the packages that may add steps, but whose code was not given. */
import type { Gap } from '../../definitions.js';
import { missingLibrary } from '../reader.js';
import type { Source, SyntaxNode } from '../source.js';
import { argumentsFor } from './indirect.js';
import { argumentsOf, functionAround, type Values } from './values.js';

const SCENARIO_CONTEXT = /^\*?(?:\w+\.)?(?:ScenarioContext|StepContext)$|^\*godog\.Suite$/;

/** A function that is handed the scenario's context, and is not among the files, may add steps. */
export function missingPackages(sources: readonly Source[], values: Values): Gap[] {
  const declared = new Set(
    sources.flatMap((source) =>
      [...source.find('FunctionDecl', 'MethodDecl', 'VarDecl')].map((node) =>
        source.textOf(node.getChild('DefName') ?? node.getChild('FieldName')),
      ),
    ),
  );
  const isGiven = (source: Source, node: SyntaxNode | undefined): boolean =>
    node?.name === 'FunctionLiteral' || declared.has(source.textOf(node).split('.').at(-1) ?? '');
  return sources.flatMap((source) =>
    [...source.find('Parameter')].flatMap((parameter) => {
      const scope = functionAround(parameter) ?? source.top;
      if (!SCENARIO_CONTEXT.test(source.textOf(parameter.lastChild))) return [];
      const context = source.textOf(parameter.firstChild);
      const body = parameter.parent?.parent?.getChild('Block') ?? scope;
      return [...source.find('CallExpr')].flatMap((call) => {
        if (call.from < body.from || call.to > body.to || isInHook(call, body)) return [];
        const callee = call.firstChild ?? call;
        const isHanded = argumentsOf(call).some((each) => source.textOf(each) === context);
        if (!isHanded || isGiven(source, callee)) return [];
        const callbacks = argumentsFor(callee, source, sources, values);
        if (callbacks?.every((each) => isGiven(each.source, each.node))) return [];
        return missingLibrary(source.excerptOf(callee), source.path, source.positionOf(call.from));
      });
    }),
  );
}

/** A hook or a step has a `ctx` of its own, which hides the scenario's. */
function isInHook(call: SyntaxNode, body: SyntaxNode): boolean {
  for (let outer = call.parent; outer && outer.from > body.from; outer = outer.parent) {
    if (outer.name === 'FunctionLiteral') return true;
  }
  return false;
}
