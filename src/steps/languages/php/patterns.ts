/** Behat's two kinds of pattern: PCRE between delimiters, and "turnip" text. */
import type { Pattern } from '../../definitions.js';
import { pcreRegex as dialect } from '../../regex/translate.js';
import { quotedForRegex } from '../escapes.js';

/** Behat knows these delimiters and no others. */
const DELIMITED = /^(?:\{(.*)\}|([~/#`])(.*)\2)([imsxADSUXJu]*)$/s;
const TURNIP_PART = /(:\w+)|(\s?)\(([^.\\+*?[^\]$(){}=!<>|:#/-]+)\)(\s?)|(\w+)\/(\w+)|\\\/|./gsu;
/** Quoted text, or a bare word or number. */
const PLACEHOLDER = String.raw`["']?(?:(?<=")[^"]*(?=")|(?<=')[^']*(?=')|-?[\w.,]+)["']?`;

export function behatPattern(written: string): Pattern {
  const [, braced, , delimited, flags = ''] = DELIMITED.exec(written) ?? [];
  const body = braced ?? delimited;
  if (body === undefined)
    return { syntax: 'regex', source: turnip(written), flags: 'iu', anchored: true, dialect };
  return { syntax: 'regex', source: flags.includes('A') ? `^(?:${body})` : body, flags, dialect };
}

function turnip(written: string): string {
  return written.replace(TURNIP_PART, (part, placeholder, before, optional, after, one, other) => {
    if (placeholder) return PLACEHOLDER;
    if (optional) return [before, optional, after].map((text) => text && `(?:${text})?`).join('');
    if (one) return `(?:${one}|${other})`;
    return part === '\\/' ? '/' : quotedForRegex(part);
  });
}
