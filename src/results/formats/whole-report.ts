/** For the formats that are one document, and so are read whole. */
import { parseJson } from '../../support/json.js';
import { BadReport, brokenReport } from './bad-report.js';
import type { ReportFile } from './report-text.js';

export const MAX_WHOLE_BYTES = 256 * 1024 * 1024;

/** Several readers may look at one report, which is parsed once. */
const documents = new WeakMap<ReportFile, unknown>();

export async function wholeText(report: ReportFile): Promise<string> {
  if (report.size > MAX_WHOLE_BYTES) {
    throw new BadReport(
      `the report has ${report.size} bytes; the limit for this format is 256 MiB`,
      {
        hint: 'split the run into several reports, or use Cucumber Messages, which have no limit',
      },
    );
  }
  const chunks: string[] = [];
  for await (const chunk of report.chunks()) chunks.push(chunk);
  return chunks.join('');
}

/** Undefined when the report does not open as a JSON object or a list of them. */
export async function wholeJson(report: ReportFile): Promise<unknown> {
  if (!/^(?:\[\s*(?:[{\]]|$)|\{\s*(?:"|$))/.test(report.start)) return undefined;
  if (!documents.has(report)) documents.set(report, documentOf(await wholeText(report)));
  return documents.get(report);
}

function documentOf(text: string): unknown {
  const { value, fault } = parseJson(text);
  if (fault) throw brokenReport('it is not valid JSON', fault.line);
  return value;
}
