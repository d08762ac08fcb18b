/** Block-level Markdown to rST that may stand anywhere, inside a directive too. */
import { directive, indent, joinBlocks, type Lines, rawHtml } from '../../markup/rst/blocks.js';
import { clipped, escapeLine } from '../../markup/rst/inline.js';
import { labelHeadings } from './anchors.js';
import { type Attributes, readAttributes } from './attributes.js';
import { fence } from './fences.js';
import { readHeading } from './headings.js';
import { withLayout } from './layout.js';
import { paragraph } from './paragraph.js';
import type { Scope } from './scope.js';
import { table } from './table.js';
import type { Node } from './tree.js';

/** Deeper lists and quotes would exhaust Python's stack, so their content stays at this level. */
const MAX_DEPTH = 10;

/** An empty comment ends the block before it, which would otherwise take in what follows. */
const SEPARATOR = ['..'];

/** By the names of Font Awesome's icons, which tzatziki uses. Any other icon makes a note. */
const ADMONITIONS: readonly (readonly [RegExp, string])[] = [
  [/^(?:warning|exclamation-triangle)$/, 'warning'],
  [/^(?:danger|ban|bomb|fire)$/, 'danger'],
  [/^(?:error|bug|times(?:-circle)?)$/, 'error'],
  [/^(?:important|exclamation(?:-circle)?)$/, 'important'],
  [/^(?:tip|lightbulb(?:-o)?)$/, 'tip'],
  [/^(?:hint|question(?:-circle)?)$/, 'hint'],
];

export class BlockWriter {
  private readonly labels: ReadonlyMap<Node, string>;

  /** `ragged` keeps the line ends that look meant, as suits text written for a feature file. */
  constructor(
    tree: readonly Node[],
    private readonly scope: Scope,
    private readonly ragged: boolean,
  ) {
    this.labels = labelHeadings(tree, scope);
  }

  /** The target that links to this heading need, if there are any. */
  target(heading: Node): Lines {
    const label = this.labels.get(heading);
    return label ? [`.. _${label}:`] : [];
  }

  blocks(nodes: readonly Node[], depth = 0): Lines {
    const written: Lines[] = [];
    let attributes: Attributes = {};
    let previous: string | undefined;
    for (const node of nodes) {
      if (node.type === 'attributes') {
        const report = (message: string): void => this.scope.report(node.row, message);
        attributes = { ...attributes, ...readAttributes(node.token.content, report) };
        continue;
      }
      if (node.type === previous && node.type.endsWith('_list')) written.push(SEPARATOR);
      written.push(this.block(node, attributes, depth));
      attributes = {};
      previous = node.type;
    }
    return joinBlocks(written);
  }

  private block(node: Node, attributes: Attributes, depth: number): Lines {
    switch (node.type) {
      case 'paragraph':
        return paragraph(node, attributes, this.ragged, this.scope);
      case 'fence':
      case 'code_block':
        return fence(node, attributes, this.scope);
      case 'glossary':
        return this.glossary(node, depth + 1);
      case 'table':
        return table(node, attributes, this.scope);
      case 'heading':
        return withLayout(this.rubric(node), attributes);
      case 'hr':
        // rST has transitions only between the blocks of a section.
        return rawHtml(['<hr class="docutils">']);
      default:
        if (depth >= MAX_DEPTH) return this.blocks(node.children, depth);
        return withLayout(this.container(node, attributes, depth + 1), attributes);
    }
  }

  private container(node: Node, attributes: Attributes, depth: number): Lines {
    if (node.type.endsWith('_list')) return this.list(node, depth);
    const body = this.blocks(node.children, depth);
    if (body.length === 0) return [];
    return node.type === 'box'
      ? admonition(body, attributes)
      : joinBlocks([SEPARATOR, indent(body)]);
  }

  private list(node: Node, depth: number): Lines {
    const start = Number(node.token.attrGet('start') ?? 1);
    const bodies = node.children.map((item) => this.blocks(item.children, depth));
    const items = bodies.map(([first = '', ...rest], index) => {
      const marker = node.type === 'ordered_list' ? `${start + index}. ` : '- ';
      return [(marker + first).trimEnd(), ...indent(rest, ' '.repeat(marker.length))];
    });
    return bodies.every((body) => body.length === 1) ? items.flat() : joinBlocks(items);
  }

  private glossary(node: Node, depth: number): Lines {
    const entries = node.children.map(({ terms = [], children }) => {
      const definition = this.blocks(children, depth);
      // Without a definition, a term would be a synonym of the next.
      const body = definition.length > 0 ? definition : SEPARATOR;
      return [...terms.map((term) => escapeLine(clipped(term))), ...indent(body)];
    });
    return directive('glossary', '', {}, joinBlocks(entries));
  }

  private rubric(node: Node): Lines {
    const { level, rst, below } = readHeading(node, this.scope);
    const classes = `gherkin-heading gherkin-heading-${level}`;
    const rubric = rst ? directive('rubric', rst, { class: classes }) : [];
    return joinBlocks([this.target(node), rubric, below]);
  }
}

function admonition(body: Lines, { icon = '', 'icon-color': colour }: Attributes): Lines {
  const kind = ADMONITIONS.find(([icons]) => icons.test(icon))?.[1] ?? 'note';
  const colourName = colour?.match(/[a-z0-9]+/g)?.join('-');
  const classes = colourName ? `gherkin-box gherkin-icon-${colourName}` : 'gherkin-box';
  return directive(kind, '', { class: classes }, body);
}
