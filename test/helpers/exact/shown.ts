/** What a built page shows, in either output mode. */
import {
  anchorsOf,
  childElements,
  type Element,
  has,
  preformattedText,
  textOf,
  withClass,
  withTag,
} from './dom.js';
import type { Block } from './outline.js';
import type { Site } from './site.js';

const KEYWORD = /^gherkin-(feature|rule|background|scenario|examples)(?:-outline)?-keyword$/;

export type TextReader = (element: Element | undefined) => string;

/** A browser folds runs of spaces and tabs, unless the page's styles keep them. */
export function textReader({ main, stylesheets }: Site['pages'][string]): TextReader {
  const keepsSpaces =
    stylesheets.some((href) => href.includes('gherkindoc.css')) ||
    withTag(main, 'style').some((style) => textOf(style).includes('white-space: pre-wrap'));
  return (element) =>
    keepsSpaces
      ? textOf(element)
      : textOf(element)
          .replace(/[ \t\n]+/g, ' ')
          .replace(/^ | $/g, '');
}

export function shownFeature(page: Site['pages'][string]): Block | undefined {
  const read = textReader(page);
  return childElements(page.main).flatMap((element) => readBlock(element, read) ?? [])[0];
}

function readBlock(element: Element, read: TextReader): Block | undefined {
  const [title, ...body] = childElements(element).filter(({ tag }) => tag !== 'span');
  if (!title || !(/^h\d$/.test(title.tag) || has(title, 'gherkin-title'))) return undefined;
  const kind = KEYWORD.exec(childElements(title)[0]?.classes[0] ?? '')?.[1];
  if (!kind) return undefined;
  const block: Block = {
    kind,
    title: read(title),
    anchors: anchorsOf(element),
    tags: [],
    steps: [],
    rows: [],
    children: [],
  };
  for (const part of body) {
    const child = readBlock(part, read);
    if (child) block.children.push(child);
    else readPart(part, block, read);
  }
  return block;
}

function readPart(part: Element, block: Block, read: TextReader) {
  const describe = (paragraph: Element) => {
    block.description = [block.description ?? [], linesOf(paragraph, read)].flat().join('\n\n');
  };
  const [first, ...rest] = childElements(part);
  if (has(part, 'gherkin-description')) childElements(part).forEach(describe);
  else if (has(part, 'gherkin-step')) {
    const href = withTag(first, 'a')[0]?.href;
    block.steps.push({ whole: lineOfStep(first, read), href, arguments: argumentsIn(rest, read) });
  } else if (has(part, 'line-block')) {
    if (withClass(part, 'gherkin-step-keyword').length === 0) describe(part);
    else {
      const lines = withClass(part, 'line');
      block.steps.push(...lines.map((line) => ({ whole: lineOfStep(line, read), arguments: [] })));
    }
  } else if (has(part, 'gherkin-argument')) {
    block.steps.at(-1)?.arguments.push(...argumentsIn(childElements(part), read));
  } else if (has(part, 'gherkin-table') || has(part, 'gherkin-scroll')) {
    block.rows.push(...rowsOf(part, read));
  } else if (first && has(first, 'gherkin-tag-keyword')) block.tags = ownTags(part);
}

/** A step with no text still has the space after its keyword, which nobody can see. */
function lineOfStep(line: Element, read: TextReader) {
  const keyword = textOf(withClass(line, 'gherkin-step-keyword')[0]);
  return read(line) === `${keyword} ` ? keyword : read(line);
}

function ownTags(paragraph: Element) {
  return textOf(paragraph).split(/[ \n]/).slice(1);
}

function linesOf(element: Element, read: TextReader) {
  const lines = withClass(element, 'line');
  return lines.length > 0 ? lines.map(read).join('\n') : read(element);
}

function rowsOf(table: Element, read: TextReader) {
  return withTag(table, 'tr').map((row) =>
    childElements(row).map((cell) =>
      childElements(cell)
        .map((content) => linesOf(content, read))
        .join('\n\n'),
    ),
  );
}

function argumentsIn(parts: Element[], read: TextReader) {
  const found: Block['steps'][number]['arguments'] = [];
  let mediaType = '';
  for (const part of parts) {
    const within = { ...part, children: [part] };
    const [label] = withClass(within, 'gherkin-media-type');
    if (label) mediaType = read(label);
    if (has(part, 'gherkin-docstring')) {
      found.push({ content: preformattedText(withTag(within, 'pre')[0]), mediaType });
      mediaType = '';
    } else if (withClass(within, 'gherkin-table')[0]) found.push({ rows: rowsOf(part, read) });
  }
  return found;
}
