/** Reduces a step to what a format records of it, so that equal steps give equal text. */
import type { ReportFormat, StepContent } from '../../model/recorded-run.js';

export function isBehave(format: ReportFormat): boolean {
  return format === 'behave-json' || format === 'behave-junit';
}

export function isPython(format: ReportFormat): boolean {
  return isBehave(format) || format === 'pytest-bdd';
}

export function fingerprint(step: StepContent, format: ReportFormat): string {
  return JSON.stringify(recordedParts(step, format));
}

function recordedParts(step: StepContent, format: ReportFormat): unknown[] {
  const { docString = '', mediaType = '', table = [] } = step;
  const text = step.text.trim();
  switch (format) {
    case 'messages':
      return [text, docString, mediaType, table];
    case 'cucumber-json':
      return [text, docString, table];
    case 'tzatziki':
      return [text, docString];
    case 'pytest-bdd':
      return [withKeyword(step)];
    case 'behave-json':
    case 'behave-junit':
      return behaveParts(step);
  }
}

/** The Python runners choose a definition by keyword too. They may alter its case and spacing. */
function withKeyword({ keyword, text }: StepContent): string {
  return `${keyword.trim()} ${text.trim()}`
    .trim()
    .replace(/^\S+/, (word) => word.toLowerCase())
    .replace(/^((?:\S+ ){0,2}\S*qu') /, '$1');
}

/** behave may drop the colon before an argument, and trims the lines of a doc string. */
function behaveParts(step: StepContent): unknown[] {
  const { docString = '', table = [] } = step;
  const lines = docString.replaceAll('\\"\\"\\"', '"""').split('\n');
  const content = lines.map((line) => line.trimEnd()).join('\n');
  const text = withKeyword(step);
  return [docString || step.table ? text.replace(/:$/, '') : text, content.trimEnd(), table];
}
