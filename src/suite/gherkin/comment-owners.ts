/** Decides by blank lines and indentation whose a comment is, where it stands between two blocks. */
import type { Block, Feature, Prose, Rule, Scenario } from '../feature.js';
import { runsOf } from './comments.js';

type Place = 'commentsBefore' | 'comments' | 'commentsAfter';

/** Takes a feature in which each such comment is with the block below it. */
export function withCommentOwners(feature: Feature, lines: readonly string[]): Feature {
  const owners = new CommentOwners(lines);
  const paths = pathsOf(feature);
  let open: readonly Block[] = [feature];
  for (const path of paths.slice(1)) {
    const next = path.at(-1) as Block;
    const above = next.comments.filter(({ line }) => line < next.line);
    if (above.length > 0) owners.share(above, open, path);
    open = path;
  }
  const lastLine = open.at(-1)?.line ?? 0;
  const atEnd = feature.comments.filter(({ line }) => line > lastLine);
  owners.share(atEnd, open, []);
  return withOwners(feature, owners);
}

/** In Markdown with Gherkin, prose belongs to the heading above it. */
export function withProseOwners(feature: Feature): Feature {
  const owners = new CommentOwners([]);
  const blocks = pathsOf(feature).map((path) => path.at(-1) as Block);
  for (const [at, block] of blocks.entries()) {
    if (block === feature) continue;
    const next = blocks[at + 1];
    const below = (next ?? feature).comments.filter(
      ({ line }) => line > block.line && line < (next?.line ?? Infinity),
    );
    for (const prose of below) {
      owners.moved.add(prose);
      owners.give(block, block.kind === 'rule' ? 'comments' : 'commentsAfter', prose);
    }
  }
  return withOwners(feature, owners);
}

function withOwners(feature: Feature, owners: CommentOwners): Feature {
  if (owners.moved.size === 0) return feature;

  const scenario = (block: Scenario): Scenario => {
    const own = owners.apply(block);
    if (block.examples.length === 0) return own;
    return { ...own, examples: block.examples.map((examples) => owners.apply(examples)) };
  };
  const holder = <Holder extends Feature | Rule>(block: Holder): Holder => ({
    ...owners.apply(block),
    background: block.background && owners.apply(block.background),
    scenarios: block.scenarios.map(scenario),
  });
  const examples = feature.examples.map((each) => owners.apply(each));
  return { ...holder(feature), examples, rules: feature.rules.map(holder) };
}

/** For the feature and each block in it, in the file's order, the blocks from the feature down to it. */
function pathsOf(feature: Feature): Block[][] {
  const paths: Block[][] = [];
  const visit = (block: Block, above: readonly Block[]): void => {
    const path = [...above, block];
    paths.push(path);
    if ('examples' in block) for (const each of block.examples) visit(each, path);
    if ('background' in block && block.background) visit(block.background, path);
    if ('scenarios' in block) for (const each of block.scenarios) visit(each, path);
    if ('rules' in block) for (const each of block.rules) visit(each, path);
  };
  visit(feature, []);
  return paths.sort((a, b) => (a.at(-1)?.line ?? 0) - (b.at(-1)?.line ?? 0));
}

class CommentOwners {
  readonly moved = new Set<Prose>();
  private readonly given = new Map<Block, Partial<Record<Place, Prose[]>>>();

  constructor(private readonly lines: readonly string[]) {}

  /** `before` and `after` are the paths of the blocks on both sides; the last has no `after`. */
  share(comments: readonly Prose[], before: readonly Block[], after: readonly Block[]): void {
    const next = after.at(-1);
    const start = next ? Math.min(next.line, next.tags[0]?.line ?? Infinity) : Infinity;
    // Once a comment has left a block, those below it cannot be inside that block.
    let open = before;
    for (const whole of comments.filter(({ line }) => line < start)) {
      const first = this.endOfStretch(whole.line, -1);
      const touchesAbove = Boolean(this.lines[first - 2]?.trim());
      const touchesNext = this.endOfStretch(whole.line, 1) + 1 === start;
      if (touchesNext && !touchesAbove) continue;
      const [comment, ...left] = touchesNext ? this.deeperPart(whole, first, start) : [whole];
      if (!comment) continue;
      this.moved.add(whole);
      if (next) for (const part of left) this.give(next, 'comments', part);
      if (!touchesAbove) {
        const depth = this.indent(comment.line);
        open = open.filter((block, level) => level === 0 || this.indent(block.line) < depth);
      }
      const owner = open.at(-1) as Block;
      if (!next || !after.includes(owner)) this.give(owner, 'commentsAfter', comment);
      else if (!touchesAbove) this.give(next, 'commentsBefore', comment);
      else this.give(owner, owner.kind === 'scenario' ? 'commentsAfter' : 'comments', comment);
    }
  }

  apply<Kind extends Block>(block: Kind): Kind {
    const given = this.given.get(block);
    if (!given && block.comments.length === 0) return block;
    const { comments = [], ...around } = given ?? {};
    const own = [...block.comments.filter((comment) => !this.moved.has(comment)), ...comments];
    return { ...block, ...around, comments: own.sort((a, b) => a.line - b.line) };
  }

  give(block: Block, place: Place, comment: Prose): void {
    const places = this.given.get(block) ?? {};
    places[place] ??= [];
    places[place].push(comment);
    this.given.set(block, places);
  }

  /** With no blank line on either side: the lines deeper than the next title, then the others. */
  private deeperPart(comment: Prose, first: number, start: number): Prose[] {
    let cut = first;
    while (cut < start && this.indent(cut) > this.indent(start)) cut++;
    if (cut <= comment.line) return [];
    const numbers = comment.text.split('\n').map((_, offset) => comment.line + offset);
    const textAt = (line: number): string => this.lines[line - 1]?.trimStart().slice(1) ?? '';
    return [numbers.filter((line) => line < cut), numbers.filter((line) => line >= cut)].flatMap(
      (part) => runsOf(part, textAt),
    );
  }

  /** The last of the comment lines that follow one another from `line`, upward or downward. */
  private endOfStretch(line: number, direction: 1 | -1): number {
    let end = line;
    while (this.lines[end + direction - 1]?.trimStart().startsWith('#')) end += direction;
    return end;
  }

  private indent(line: number): number {
    return (this.lines[line - 1] ?? '').replaceAll('\t', '    ').search(/\S/);
  }
}
