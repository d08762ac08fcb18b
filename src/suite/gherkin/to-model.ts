/** From the official syntax tree to the model. */
import type * as ast from '@cucumber/messages';
import type {
  Background,
  Block,
  DocString,
  Examples,
  Feature,
  Prose,
  Row,
  Rule,
  Scenario,
  Step,
  StepType,
  Table,
  Tag,
} from '../feature.js';
import { Occurrences } from '../names.js';
import { CommentQueue, proseOf } from './comments.js';
import type { Keywords } from './keywords.js';
import { TAG_SPACE } from './old-pytest-bdd.js';

export interface Material {
  readonly source: string;
  readonly path: string;
  readonly lines: readonly string[];
  readonly keywords: Keywords;
  /** In Markdown with Gherkin, the prose between the elements. */
  readonly comments: readonly Prose[];
  readonly markdown: boolean;
  readonly sharedExamples: readonly ast.Examples[];
  readonly displayName?: string;
  /** Text that is only indented under a step, by that step's line. */
  readonly indentedTexts?: ReadonlyMap<number, DocString>;
}

type AstBlock = ast.Feature | ast.Rule | ast.Background | ast.Scenario | ast.Examples;
type Parent = Pick<Block, 'kind' | 'name' | 'occurrence'>;
type Header<Kind> = Omit<Background, 'kind' | 'steps'> & { readonly kind: Kind };

export function toModel(feature: ast.Feature, material: Material): Feature {
  return new ModelBuilder(material).feature(feature);
}

function tagOf({ name, location }: ast.Tag): Tag {
  return {
    name: name.replaceAll(TAG_SPACE, ' '),
    line: location.line,
    column: location.column ?? 1,
  };
}

function rowsOf(rows: readonly ast.TableRow[]): Row[] {
  return rows.map((row) => ({ line: row.location.line, cells: row.cells.map((c) => c.value) }));
}

/** Visits the elements in the order of the file, which comments and occurrences depend on. */
class ModelBuilder {
  private readonly occurrences = new Occurrences();
  private readonly comments: CommentQueue;

  constructor(private readonly material: Material) {
    this.comments = new CommentQueue(material.comments);
  }

  feature(node: ast.Feature): Feature {
    const { source, path, displayName, markdown, sharedExamples } = this.material;
    const header = this.header('feature', node, []);
    const introduction = this.introduction(node);
    const examples = sharedExamples.map((shared) => this.examples(shared, []));
    const children = this.children(node.children, undefined, 'given');
    const inherited = children.background?.steps.at(-1)?.type ?? 'given';
    const rules = node.children.flatMap(({ rule }) => (rule ? this.rule(rule, inherited) : []));
    return {
      ...header,
      ...children,
      source,
      path,
      displayName,
      markdown,
      language: node.language,
      examples,
      rules,
      comments: [...header.comments, ...introduction, ...this.comments.takeAbove(Infinity)],
    };
  }

  /** Comments under the feature's title that a blank line parts from what follows are its own. */
  private introduction({ children: [first] }: ast.Feature): Prose[] {
    const child: AstBlock | undefined = first?.background ?? first?.scenario ?? first?.rule;
    if (!child) return [];
    let line = ('tags' in child ? child.tags[0]?.location.line : undefined) ?? child.location.line;
    while (this.material.lines[line - 2]?.trimStart().startsWith('#')) line--;
    return this.comments.takeAbove(line);
  }

  private rule(node: ast.Rule, inherited: StepType): Rule {
    const header = this.header('rule', node, []);
    return { ...header, ...this.children(node.children, header, inherited) };
  }

  private children(
    nodes: readonly ast.RuleChild[],
    rule: Parent | undefined,
    inherited: StepType,
  ): { background?: Background; scenarios: Scenario[] } {
    const parents = rule ? [rule] : [];
    const node = nodes[0]?.background;
    const background = node && {
      ...this.header('background', node, parents),
      steps: this.steps(node.steps, inherited),
    };
    const type = background?.steps.at(-1)?.type ?? inherited;
    const scenarios = nodes.flatMap(({ scenario }) =>
      scenario ? this.scenario(scenario, parents, type) : [],
    );
    return { background, scenarios };
  }

  private scenario(node: ast.Scenario, parents: readonly Parent[], type: StepType): Scenario {
    const header = this.header('scenario', node, parents);
    const outlineKeyword = this.material.keywords.title(`${node.keyword}:`) === 'scenarioOutline';
    // Many times quicker than a spread with further fields.
    return Object.assign(header, {
      outline: outlineKeyword || node.examples.length > 0,
      steps: this.steps(node.steps, type),
      examples: node.examples.map((examples) => this.examples(examples, [...parents, header])),
    });
  }

  private examples(node: ast.Examples, parents: readonly Parent[]): Examples {
    const header = this.header('examples', node, parents);
    const rows = rowsOf(node.tableHeader ? [node.tableHeader, ...node.tableBody] : []);
    const inside = this.comments.takeAbove(rows.at(-1)?.line ?? 0);
    return { ...header, rows, comments: [...header.comments, ...inside] };
  }

  private steps(nodes: readonly ast.Step[], inherited: StepType): Step[] {
    let type = inherited;
    return nodes.map((node) => {
      const { line, column = 1 } = node.location;
      const role = this.material.keywords.roleOf(node.keyword);
      if (role === 'given' || role === 'when' || role === 'then') type = role;
      const keyword = node.keyword.trim();
      const afterKeyword = this.material.lines[line - 1]?.[column - 1 + keyword.length] ?? '';
      const indented = this.material.indentedTexts?.get(line);
      return {
        line,
        column,
        keyword,
        spaced: keyword !== node.keyword || /\s/.test(afterKeyword),
        role,
        type,
        text: node.text,
        arguments: indented ? [indented, ...argumentsOf(node)] : argumentsOf(node),
        comments: this.comments.takeAbove(node.dataTable?.rows.at(-1)?.location.line ?? line),
      };
    });
  }

  private header<Kind extends Block['kind']>(
    kind: Kind,
    node: AstBlock,
    parents: readonly Parent[],
  ): Header<Kind> {
    const { line, column = 1 } = node.location;
    // Markdown with Gherkin lets any first line stand for the feature.
    const name = node.keyword ? node.name : node.name.replace(/^#{1,6}\s+/, '').trim();
    return {
      kind,
      line,
      column,
      keyword: node.keyword ?? this.material.keywords.first('feature'),
      name,
      occurrence: this.occurrences.next(kind, name, ...parents),
      tags: 'tags' in node ? node.tags.map(tagOf) : [],
      comments: this.comments.takeAbove(line),
      description: this.description(node),
    };
  }

  private description({ description, location }: AstBlock): Prose | undefined {
    const { lines, markdown } = this.material;
    if (!description && !markdown) return undefined;
    let index = location.line;
    const skipped = markdown ? /^\s*$/ : /^\s*(?:#|$)/;
    while (index < lines.length && skipped.test(lines[index] ?? '')) index++;
    if (markdown) return this.comments.takeAbove(index + 2)[0];
    return proseOf(description.split('\n'), index + 1 - leadingBlankLines(description));
  }
}

function leadingBlankLines(text: string): number {
  return text.slice(0, Math.max(0, text.search(/\S/))).split('\n').length - 1;
}

function argumentsOf({ docString, dataTable }: ast.Step): (DocString | Table)[] {
  const found: (DocString | Table)[] = [];
  if (docString) {
    const { content, mediaType, location } = docString;
    found.push({ kind: 'docstring', line: location.line, content, mediaType: mediaType?.trim() });
  }
  if (dataTable) found.push({ kind: 'table', rows: rowsOf(dataTable.rows) });
  const tableFirst = docString && dataTable && dataTable.location.line < docString.location.line;
  return tableFirst ? found.reverse() : found;
}
