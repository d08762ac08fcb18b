/** Recognises the pages of sphinx-gherkindoc by what they hold, as they bear no mark. */
import { join } from 'node:path';
import { withPlainLineEnds } from '../markup/seal.js';
import { namesIn, plainContentOf } from './disk.js';

const FEATURE_PAGE = /^\.\. role:: gherkin-step-keyword\n/;
const CONTENTS_PAGE =
  /\n\.\. toctree::\n {4}:maxdepth: -?\d+\n\n(?: {4}[^.\n]*\..*(?:-file|-toc|\.md)\n)*$/i;
const GLOSSARY_PAGE = /^.* Glossary\n=+\n\n(?:- :term:`|Group By\n)[\s\S]*\n {8}\| /;

const textOf = (content?: Buffer): string => (content ? withPlainLineEnds(content).toString() : '');

export type PredecessorTest = (name: string, content: Buffer, listed: boolean) => boolean;

/**
 * A person could write the same contents page, so one counts only beside a feature page of the
 * predecessor, or when an interrupted run has `listed` it.
 */
export function predecessorTest(folder: string): PredecessorTest {
  let hasRun: boolean | undefined;
  const isFeaturePage = (name: string): boolean =>
    name.endsWith('-file.rst') && FEATURE_PAGE.test(textOf(plainContentOf(join(folder, name))));
  return (name, content, listed) => {
    const text = textOf(content);
    if (name.endsWith('-file.rst')) return FEATURE_PAGE.test(text);
    if (GLOSSARY_PAGE.test(text) || CONTENTS_PAGE.test(text)) {
      hasRun ??= namesIn(folder).some(isFeaturePage);
      return hasRun || listed;
    }
    return false;
  };
}
