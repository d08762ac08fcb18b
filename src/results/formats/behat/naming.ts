/** How Behat and godog name a case, in each of their reports. */
import type { Naming } from '../../report-format.js';
import { recordedFileLabels, writtenFileLabels } from '../file-labels.js';
import { alias, filledName } from '../named-case.js';

/** Behat's own, and that of the JUnit extensions for its older versions. */
const ROW_MARKS = [/ ?#\d+$/, / Line #\d+$/];

export const BEHAT_NAMING: Naming = {
  partIsOneFile: true,
  ofWritten: (written) =>
    [written.feature.name, ...writtenFileLabels(written.feature)].flatMap((label) =>
      namesOf(
        written.scenario.description?.text ?? '',
        filledName(written),
        written.scenario.name,
      ).map((name) => alias(label, name)),
    ),
  // The number counts the rows that ran, so it names no row by itself.
  ofRecorded: ({ name }, { uri, name: title }) =>
    (uri === title ? [title] : recordedFileLabels(uri, title)).flatMap((label) =>
      [name, ...ROW_MARKS.map((mark) => name.replace(mark, ''))].map((each) => alias(label, each)),
    ),
};

/** Behat takes the description for further lines of the title. */
function namesOf(description: string, ...names: string[]): string[] {
  const continued = description.trim().replace(/\s+/g, ' ');
  return continued ? [...names, ...names.map((name) => `${name} ${continued}`)] : names;
}
