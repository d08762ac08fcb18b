/** An XML report as a stream of elements, so that its size does not decide the memory it takes. */
import { SaxesParser } from 'saxes';
import { doctypeRefusal, malformedXml } from '../../support/xml.js';
import { BadReport, brokenReport } from './bad-report.js';
import type { ReportFile } from './report-text.js';

export interface ReportElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly parent?: ReportElement;
  /** Those that have ended and were not taken. */
  readonly children: ReportElement[];
  /** Its own text and CDATA, up to `MAX_TEXT_LENGTH`. */
  text: string;
}

export const MAX_TEXT_LENGTH = 1_000_000;
const MAX_DEPTH = 200;
const HARMLESS_FAULT =
  /^(?:disallowed character\.|malformed character entity\.|an XML declaration must be at the start)/;

/** Runners copy a test's output into the report, control characters and all. */
class LenientParser extends SaxesParser {
  override fail(message: string): this {
    if (HARMLESS_FAULT.test(message)) return this;
    throw brokenReport(malformedXml(message), this.line);
  }

  /** saxes gathers a text whole before it hands it on, and has no setting to limit that. */
  limitText(): void {
    const state = this as unknown as { text: string };
    if (state.text.length > 2 * MAX_TEXT_LENGTH) state.text = state.text.slice(0, MAX_TEXT_LENGTH);
  }
}

/** The name of the first element, if the report opens as XML. */
export function rootName({ start }: ReportFile): string | undefined {
  if (!start.startsWith('<')) return undefined;
  return /<([A-Za-z][\w.-]*)/.exec(start.replace(/<!--.*?(?:-->|$)/gs, ''))?.[1];
}

/**
 * Calls `take` at the end of each element. One that it takes, by returning true, is forgotten.
 * Only the five built-in entities and character references expand.
 */
export async function streamXml(
  report: ReportFile,
  take: (element: ReportElement) => boolean,
): Promise<void> {
  const parser = new LenientParser();
  let open: ReportElement | undefined;
  let depth = 0;
  const addText = (text: string): void => {
    // White space between children would pile up, and hold on to the chunks that it came from.
    if (!open || (open.text === '' && !/\S/.test(text))) return;
    if (open.text.length < MAX_TEXT_LENGTH)
      open.text += text.slice(0, MAX_TEXT_LENGTH - open.text.length);
  };
  parser.on('doctype', (doctype) => {
    const refusal = doctypeRefusal(doctype);
    if (refusal) throw new BadReport(refusal, { line: parser.line });
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) {
      throw new BadReport(`the XML is nested deeper than ${MAX_DEPTH} levels`, {
        line: parser.line,
      });
    }
    open = { name, attributes, parent: open, children: [], text: '' };
  });
  parser.on('closetag', () => {
    const element = open as ReportElement;
    open = element.parent;
    depth--;
    if (!take(element)) open?.children.push(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  for await (const chunk of report.chunks()) parser.write(chunk).limitText();
  parser.close();
}

export function childrenOf(parent: ReportElement | undefined, ...names: string[]): ReportElement[] {
  return parent?.children.filter((child) => names.includes(child.name)) ?? [];
}

/** The first element at the end of a path of names. */
export function childAt(parent: ReportElement, ...path: string[]): ReportElement | undefined {
  return path.reduce<ReportElement | undefined>((at, name) => childrenOf(at, name)[0], parent);
}

export function textAt(parent: ReportElement, ...path: string[]): string {
  return childAt(parent, ...path)?.text ?? '';
}
