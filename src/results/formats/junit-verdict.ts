/** How a JUnit test case ended. Writers add marks of their own, so only known content passes. */
import type { Outcome } from '../results.js';
import { worseOf } from '../status.js';
import type { KeptText } from './kept-text.js';
import { doubtedPass, outcomeFrom } from './outcomes.js';
import type { ReportElement } from './xml-report.js';

const HARMLESS =
  /^(?:system[-_]?(?:out|err)|std(?:out|err)|properties|attachments?|flaky(?:failure|error))$/i;
/** Surefire's `rerunFailure` is of a test that never passed, and Serenity's has lost what it needs. */
const FAILURE = /^(?:(?:rerun)?(?:failure|error)|fail(?:ed)?|errored|broken|compromised)$/i;
const SKIP = /^(?:skip(?:ped)?|ignored|disabled)$/i;
const UNWRITTEN = /^(?:pending|undefined)$/i;
const VERDICT =
  /^(?:test[-_]?)?(?:status|result|outcome|state|verdict|pass(?:ed)?|success|executed)$/i;
const PASS = /^(?:pass(?:ed)?|succe(?:ss(?:ful)?|eded)|ok|run|completed?|true)?$/i;
const UNSET = /^(?:false|no|0|)$/i;

interface Mark {
  /** As the report spells it. */
  readonly word: string;
  readonly element?: ReportElement;
}

/** All that speaks against a pass. */
export function marksOf({ attributes, children }: ReportElement): Mark[] {
  const marks: Mark[] = [];
  const note = (name = '', value = ''): void => {
    if (VERDICT.test(name) && !PASS.test(value)) marks.push({ word: value });
  };
  for (const child of children) {
    marks.push(...marksIn(child));
    if (child.name === 'properties')
      for (const { attributes } of child.children) note(attributes.name, attributes.value);
  }
  for (const name in attributes) {
    const word = name.replace(/s$/, '');
    if (statusOf(word) && !UNSET.test(attributes[name] ?? '')) marks.push({ word });
    else note(name, attributes[name]);
  }
  return marks;
}

/** A wrapper, such as `failures`, stands for what it holds. */
function marksIn(element: ReportElement): Mark[] {
  const { name, children, attributes, text } = element;
  if (HARMLESS.test(name)) return [];
  if (statusOf(name)) return [{ word: name, element }];
  const inner = children.flatMap(marksIn);
  const isEmptyList =
    /s$/.test(name) && !text && children.length + Object.keys(attributes).length === 0;
  return inner.length > 0 || isEmptyList ? inner : [{ word: `<${name}>`, element }];
}

function statusOf(word: string): string | undefined {
  if (FAILURE.test(word)) return 'failed';
  if (SKIP.test(word)) return 'skipped';
  return UNWRITTEN.test(word) ? word : undefined;
}

export function junitOutcome({
  element,
  kept,
}: {
  element: ReportElement;
  kept: KeptText;
}): Outcome {
  const marks = marksOf(element);
  if (marks.length === 0) return outcomeFrom('passed');
  const worst = marks
    .map(({ word }) => (statusOf(word) ? outcomeFrom(statusOf(word)) : doubtedPass(word)))
    .reduce(worseOf);
  const own = marks.flatMap(({ word, element }) =>
    element && statusOf(word)?.toLowerCase() === worst.status ? element : [],
  );
  // The attempts that Surefire repeated say the same again.
  const firsts = own.filter(({ name }) => !name.startsWith('rerun'));
  const reasons = firsts.length > 0 ? firsts : own.slice(-1);
  if (reasons.length === 0) return worst;
  const message = kept.message(...reasons.flatMap((each) => [each.attributes.message, each.text]));
  return { ...worst, message };
}
