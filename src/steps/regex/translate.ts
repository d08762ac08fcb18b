/**
 * Translates the regular expressions of Perl's family into JavaScript's. They switch flags in
 * mid-pattern, so the engine is left no flag but `i`, which a back reference may need.
 */
import {
  type Dialect,
  DOTNET,
  GO,
  JAVA,
  LINE_BREAKS,
  PCRE,
  PYTHON,
  RUBY,
  type Syntax,
  UNICODE_NAMES,
} from './dialects.js';

const CONTROLS: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
};
const ANY = String.raw`[\s\S]`;
/** Wider ranges hold both cases of their letters already. */
const WIDEST_FOLDED_RANGE = 0x600;

/** Throws for invalid patterns, and for what JavaScript lacks, such as conditions and recursion. */
function translating(dialect: Dialect): (pattern: string, flags?: string) => RegExp {
  return (pattern, flags) => new Translator(pattern, dialect, flags).whole();
}

export const javaRegex = translating(JAVA);
export const dotnetRegex = translating(DOTNET);
export const pcreRegex = translating(PCRE);
export const rubyRegex = translating(RUBY);
export const goRegex = translating(GO);
export const pythonRegex = translating(PYTHON);

/** What the pattern's own groups took, without the groups that the translation added. */
export function capturesOf(regex: RegExp, text: string): (string | undefined)[] {
  return Object.entries(regex.exec(text)?.groups ?? {})
    .filter(([name]) => name.startsWith('group'))
    .map(([, value]) => value);
}

function escaped(code: number): string {
  const character = String.fromCodePoint(code);
  return /[a-zA-Z\d ]/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

/** JavaScript takes a script's name only after `Script=`. */
function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, 'v'));
  } catch {
    return false;
  }
}

class Translator {
  private at = 0;
  private groups = 0;
  private atomicGroups = 0;
  /** The translation's groups, by the number or name that the pattern knows them by. */
  private readonly references = new Map<string, string>();
  private numbered = 0;
  /** Whether the whole pattern ignores letter case. */
  private readonly isCaseless: boolean;
  private engineFlags = 'v';

  constructor(
    private pattern: string,
    private readonly dialect: Dialect,
    private flags = '',
  ) {
    this.isCaseless =
      (this.has('i') || /^\^?\(\?\w*i\w*\)/.test(pattern)) && !/\(\?\w*-/.test(pattern);
    if (!this.allows('quoting')) return;
    this.pattern = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (all, quoted?: string) =>
      quoted === undefined
        ? all
        : [...quoted].map((each) => `\\x{${each.codePointAt(0)?.toString(16)}}`).join(''),
    );
  }

  whole(): RegExp {
    const body = this.choices();
    if (this.at < this.pattern.length) throw new SyntaxError("Unmatched ')'");
    return new RegExp(body, this.engineFlags);
  }

  private take(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.pattern.slice(this.at));
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private allows(syntax: Syntax): boolean {
    return this.dialect.syntax.includes(syntax);
  }

  private skipComments(): void {
    if (this.has('x')) this.take(/^(?:[ \t-\r]|#.*)+/);
  }

  private choices(): string {
    let body = '';
    for (this.skipComments(); !/^\)?$/.test(this.pattern.charAt(this.at)); this.skipComments()) {
      body += this.take(/^\|/) ? '|' : this.repeated(this.atom());
    }
    return body;
  }

  private repeated(atom: string): string {
    this.skipComments();
    if (!this.allows('open counts') && this.pattern.startsWith('{,', this.at)) return atom;
    const count = this.take(/^(?:[*+?]|\{(?:\d+,?\d*|,\d+)\})\??/)?.[0].replace('{,', '{0,');
    if (!count) return atom;
    if (!atom) throw new SyntaxError('Nothing to repeat');
    const repeat = `(?:${atom})${count}`;
    const nests = this.allows('repeated repeats');
    if (this.allows('possessive repeats') && !(nests && count.length > 1) && this.take(/^\+/)) {
      return this.atomic(repeat);
    }
    return nests ? this.repeated(repeat) : repeat;
  }

  /** A lookahead is never entered again, so what it captured cannot be given back. */
  private atomic(body: string): string {
    const name = `atomic${++this.atomicGroups}`;
    return `(?:(?=(?<${name}>${body}))\\k<${name}>)`;
  }

  private atom(): string {
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return this.characterClass();
    const isByLine = this.allows('always by line');
    if (this.take(/^\./)) return this.has(isByLine ? 'm' : 's') ? ANY : String.raw`[^\n]`;
    if (isByLine || this.has('m')) {
      if (this.take(/^\^/)) return String.raw`(?:^|(?<=\n))`;
      if (this.take(/^\$/)) return String.raw`(?:$|(?=\n))`;
    }
    if (this.take(/^(?:\^|\\[AG])/)) return '^';
    if (this.take(/^(?:\$|\\[zZ])/)) return '$';
    if (this.take(this.allows('lone braces') ? /^[*+?]/ : /^[*+?{]/)) {
      throw new SyntaxError('Nothing to repeat');
    }
    if (this.take(/^\\R/)) return `[${LINE_BREAKS}]`;
    const edge = this.take(/^\\([bB])/)?.[1];
    if (edge) {
      const word = `[${this.set('w')}${this.dialect.wordLetters ?? ''}]`;
      return `(?${edge === 'b' ? ':' : '!'}(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
    }
    const reference = this.take(/^\\(?:(?![0-3][0-7]{2})([1-9])|k[<'{](\w+)[>'}])/);
    if (reference) return this.reference(reference[1] ?? reference[2] ?? '');
    const set = this.namedSet();
    if (set) return set;
    const code = this.character();
    return this.has('i') ? `[${this.range(code, code)}]` : escaped(code);
  }

  private reference(known: string): string {
    const name = this.references.get(known);
    if (!name || (this.has('i') && !this.isCaseless))
      throw new SyntaxError('Unsupported back reference');
    if (this.isCaseless) this.engineFlags = 'iv';
    return `\\k<${name}>`;
  }

  private group(): string {
    if (this.allows('comments') && this.take(/^\?#[^)]*\)/)) return '';
    const referred = this.take(/^\?P=(\w+)\)/)?.[1];
    if (referred) return this.reference(referred);
    const outerFlags = this.flags;
    const letters = `([${this.dialect.flags}]*)`;
    const switched = this.take(new RegExp(`^\\?${letters}(?:-${letters})?([:)])`));
    if (switched) {
      const [, on = '', off = '', end] = switched;
      this.flags = [...(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
      if (end === ')') return '';
    }
    const opening =
      switched || this.take(/^\?\|/) ? '?:' : (this.take(/^\?(?:<?[=!]|>)/)?.[0] ?? this.capture());
    const body = this.choices();
    if (!this.take(/^\)/)) throw new SyntaxError('Unterminated group');
    this.flags = outerFlags;
    return opening === '?>' ? this.atomic(body) : `(${opening}${body})`;
  }

  private capture(): string {
    const name = this.take(/^\?P?[<']([\p{L}\d_]+)[>']/u)?.[1];
    if (!name && this.take(/^\?/)) throw new SyntaxError('Unsupported group');
    if (!name && this.has('n')) return '?:';
    const own = `group${++this.groups}`;
    if (name) this.references.set(name, own);
    if (!name || !this.allows('named groups last'))
      this.references.set(String(++this.numbered), own);
    return `?<${own}>`;
  }

  private characterClass(): string {
    const negation = this.take(/^\^/) ? '^' : '';
    const operands: string[] = [];
    let members = '';
    for (let first = true; first || !this.take(/^\]/); first = false) {
      if (this.allows('subtraction') && !first && this.take(/^-\[/)) {
        const subtracted = this.characterClass();
        if (!this.take(/^\]/)) throw new SyntaxError('A subtraction must end its class');
        // It looks behind, since Node 20 can miss a match where a repeat opens with a lookahead.
        return `(?:[${negation}${members}](?<!${subtracted}))`;
      }
      if (this.allows('spaced classes') && this.has('x') && this.take(/^[ \t-\r]+/)) continue;
      const nests = this.allows('nested classes');
      const posix = this.allows('posix classes') && this.take(/^\[:(\^?)(\w+):\]/);
      if (posix) members += `[${posix[1]}${this.set(posix[2] ?? '')}]`;
      else if (nests && this.take(/^&&/)) {
        operands.push(members);
        members = '';
      } else if (nests && this.take(/^\[/)) members += this.characterClass();
      else members += this.namedSet() ?? this.member();
    }
    const sets = [...operands, members].filter(Boolean);
    return `[${negation}${sets.length > 1 ? sets.map((set) => `[${set}]`).join('&&') : sets.join('')}]`;
  }

  private member(): string {
    const low = this.character();
    const high = this.take(/^-(?![[\]]|\\[dDpPsSwW])/) ? this.character() : low;
    return this.range(low, high);
  }

  private range(low: number, high: number): string {
    let members = low === high ? escaped(low) : `${escaped(low)}-${escaped(high)}`;
    if (!this.has('i')) return members;
    const { foldingFlags } = this.dialect;
    const isAscii = foldingFlags && ![...foldingFlags].some((flag) => this.has(flag));
    const last = Math.min(high, isAscii ? 0x7f : low + WIDEST_FOLDED_RANGE);
    for (let code = low; code <= last; code++) {
      const letter = String.fromCodePoint(code);
      for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
        if (other !== letter && other.length === 1) members += escaped(other.charCodeAt(0));
      }
    }
    return members;
  }

  /** `\d`, `\W`, `\p{L}` and the like, as a class. */
  private namedSet(): string | undefined {
    const isShort = Object.hasOwn(
      this.dialect.sets,
      this.pattern.charAt(this.at + 1).toLowerCase(),
    );
    const short = isShort && this.take(/^\\(.)/)?.[1];
    if (short) return `[${/[A-Z]/.test(short) ? '^' : ''}${this.set(short.toLowerCase())}]`;
    const [, letter, caret, long, single] =
      this.take(/^\\([pP])(?:\{(\^?)([\w=]+)\}|([A-Z]))/) ?? [];
    if (!letter) return undefined;
    return `[${(letter === 'P') !== Boolean(caret) ? '^' : ''}${this.set(long ?? single ?? '')}]`;
  }

  private set(name: string): string {
    if (this.has('i') && /^L[ult]$/.test(name)) return String.raw`\p{LC}`;
    if (this.has('i') && /^(?:lower|upper)$/i.test(name)) return this.set('alpha');
    const { sets, switched } = this.dialect;
    const own = { ...sets, ...(switched && this.has(switched.flag) && switched.sets) };
    // `\p{S}` is no `\s`.
    const key = name.length > 1 ? name.toLowerCase() : name;
    if (Object.hasOwn(own, key)) return own[key] ?? '';
    // `Is` begins a block in .NET, which JavaScript lacks and refuses.
    if (!this.allows('scripts')) return `\\p{${name}}`;
    const property = name.replace(/^Is/, '');
    const posix = property.toLowerCase();
    if (Object.hasOwn(UNICODE_NAMES, posix)) return UNICODE_NAMES[posix] ?? '';
    return `\\p{${isProperty(property) ? '' : 'Script='}${property}}`;
  }

  private character(): number {
    const hex = this.take(
      /^\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[xu]\{[\da-fA-F]+\})/,
    );
    if (hex) return Number.parseInt(hex[0].slice(2).replace('{', ''), 16);
    const octal = this.take(
      this.allows('long octals') ? /^\\(0[0-3]?[0-7]{1,2})/ : /^\\([1-3][0-7]{2}|0[0-7]{0,2})/,
    );
    if (octal) return Number.parseInt(octal[1] ?? '', 8);
    const [token, backslash, character = ''] = this.take(/^(\\?)(.)/su) ?? [];
    if (!token || token === '\\') throw new SyntaxError('The pattern ends too early');
    const isNamed = backslash && /[a-zA-Z\d]/.test(character);
    const code = isNamed ? CONTROLS[character] : character.codePointAt(0);
    if (code === undefined) throw new SyntaxError(`Unsupported escape ${token}`);
    return code;
  }
}
