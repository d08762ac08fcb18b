import { directive, joinBlocks, type Lines } from './rst/blocks.js';
import { escapeInline, guardLineStart } from './rst/inline.js';

// docutils refuses lines over 10,000 characters, and an escape may double a text's length.
const MAX_INLINE_LENGTH = 8000;
const PIECE = /.{1,1000}/gsu;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const UNWRITABLE = /([\0-\x1f\x7f\x85\u2028\u2029\ufeff])/;

// A browser folds these spaces, and a plain page has no stylesheet to tell it otherwise.
const FOLDED_SPACE = /^ | {2}|\t| $/;
const KEEP_SPACES = directive('raw', 'html', {}, [
  '<style>',
  '.line, dt, .gherkin-table p, .gherkin-step-content, .gherkin-media-type,',
  ':is(h1, h2, h3, h4):has(> [class^="gherkin-"]) { white-space: pre-wrap; }',
  '</style>',
]);

export interface Span {
  readonly text: string;
  /** `strong`, or the CSS classes of a role, joined by `+`. */
  readonly role?: string;
}

/**
 * Exact text in stock rST. What cannot be written in place, such as a tab, becomes a
 * substitution; this collects those, and the roles, that one page uses.
 */
export class PlainText {
  private readonly roles = new Set<string>();
  private readonly substitutions = new Map<string, Lines>();
  private keepsSpaces = false;

  /** Inline rST for the spans, which touch each other unless their text holds spaces. */
  inline(spans: readonly Span[]): string {
    this.keepsSpaces ||= FOLDED_SPACE.test(spans.map(({ text }) => text).join(''));
    const tokens = spans.flatMap(({ text, role }) =>
      text
        .split(UNWRITABLE)
        .flatMap((part) => part.match(PIECE) ?? [])
        .flatMap((piece) => this.tokens(piece, role)),
    );
    // rST drops spaces at the ends of a line.
    for (const end of [0, tokens.length - 1]) {
      if (tokens[end] === ' ') tokens[end] = this.character(' ');
    }
    const line = join(tokens);
    return line.length > MAX_INLINE_LENGTH ? this.shortened(tokens) : guardLineStart(line);
  }

  paragraph(text: string, cssClass: string): Lines {
    return directive('rst-class', cssClass, {}, [this.inline([{ text }])]);
  }

  /** Inline rST that shows nothing, to keep an empty line from being dropped. */
  nothing(): string {
    this.substitutions.set('', ['.. |nothing| replace:: \\ \\']);
    return '|nothing|';
  }

  /** Role declarations go before a page's body, and substitutions after it. */
  wrap(body: Lines): Lines {
    const roles = [...this.roles].sort().flatMap((role) => {
      const classes = role.split('+');
      const options = { class: classes.length > 1 && classes.join(' ') };
      return directive('role', role, options);
    });
    const substitutions = [...this.substitutions.values()].flat();
    return joinBlocks([roles, body, substitutions, this.keepsSpaces && KEEP_SPACES]);
  }

  private tokens(piece: string, role: string | undefined): string[] {
    const text = UNWRITABLE.test(piece) ? '' : piece.trim();
    const start = text ? piece.indexOf(text) : piece.length;
    const spaces = (run: string): string[] =>
      [...run].map((space) => (space === ' ' ? space : this.character(space)));
    if (!text) return spaces(piece);
    if (role && role !== 'strong') this.roles.add(role);
    const marked = role ? `:${role}:\`${escapeInline(text)}\`` : escapeInline(text);
    return [...spaces(piece.slice(0, start)), marked, ...spaces(piece.slice(start + text.length))];
  }

  private character(character: string): string {
    const code = `U+${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    this.substitutions.set(code, [`.. |${code}| unicode:: ${code}`]);
    return `|${code}|`;
  }

  private shortened(tokens: readonly string[]): string {
    const groups: string[][] = [];
    let length = Infinity;
    for (const token of tokens) {
      if (length > MAX_INLINE_LENGTH / 2) {
        groups.push([]);
        length = 0;
      }
      groups.at(-1)?.push(token === ' ' ? this.character(token) : token);
      length += token.length + 10;
    }
    return join(
      groups.map((group) => {
        const name = `text-${this.substitutions.size}`;
        this.substitutions.set(name, [`.. |${name}| replace:: \\ ${join(group)}`]);
        return `|${name}|`;
      }),
    );
  }
}

/** An escaped space lets markup touch its neighbour without showing a gap. */
function join(tokens: readonly string[]): string {
  return tokens
    .map((token, index) =>
      index > 0 && token !== ' ' && tokens[index - 1] !== ' ' ? `\\ ${token}` : token,
    )
    .join('');
}
