/** The one shape in which a feature file and its page are compared. */

export type Argument = { content: string; mediaType: string } | { rows: string[][] };

export interface Step {
  /** With its keyword. */
  whole: string;
  arguments: Argument[];
  /** Known from the file. */
  text?: string;
  line?: number;
  /** Known from the page. */
  href?: string;
}

export interface Block {
  kind: string;
  /** With its keyword. */
  title: string;
  tags: string[];
  /** Undefined when it is markup, which has no one exact text. */
  description?: string;
  steps: Step[];
  rows: string[][];
  children: Block[];
  /** Known from the file. */
  name?: string;
  /** Known from the page. */
  anchors?: string[];
}

/** A block and all below it, each with its position in the tree. */
export function blocksOf(block: Block, place = 'feature'): [string, Block][] {
  const below = block.children.flatMap((child, index) =>
    blocksOf(child, `${place} > ${child.kind} ${index + 1}`),
  );
  return [[place, block], ...below];
}

/** Every text, by a place whose last part says what it is. */
export function textsOf(feature: Block, withDescriptions: boolean) {
  const texts = new Map<string, string>();
  const addCells = (place: string, rows: string[][]) => {
    for (const [row, cells] of rows.entries()) {
      for (const [column, cell] of cells.entries()) {
        texts.set(`${place} > cell ${row + 1},${column + 1}`, cell);
      }
    }
  };
  for (const [place, block] of blocksOf(feature)) {
    texts.set(`${place} > name`, block.title);
    for (const [index, tag] of block.tags.entries()) texts.set(`${place} > tag ${index + 1}`, tag);
    if (withDescriptions && block.description)
      texts.set(`${place} > description`, block.description);
    addCells(place, block.rows);
    for (const [index, step] of block.steps.entries()) {
      texts.set(`${place} > step ${index + 1}`, step.whole);
      for (const [order, argument] of step.arguments.entries()) {
        const at = `${place} > step ${index + 1} > argument ${order + 1}`;
        if ('rows' in argument) addCells(at, argument.rows);
        else {
          texts.set(`${at} > doc string`, argument.content);
          if (argument.mediaType) texts.set(`${at} > media type`, argument.mediaType);
        }
      }
    }
  }
  return texts;
}
