import { library } from './libraries.js';

/** Stands for `/`, so that picomatch sees one name and its wildcards cross folders. */
const SLASH = '\ue000';
/** A set, or a sign that only picomatch gives a meaning. */
const SET_OR_SIGN = /\[(!?)(\]?[^\]]*)\]|[^\w\s*?\x80-\uffff]/g;

/** Python's `fnmatch`, which sphinx-gherkindoc's patterns are written for: `*` also matches `/`. */
export function fnmatch(pattern: string): (text: string) => boolean {
  // The first letter keeps picomatch from its rules for an empty name, `.` and `..`.
  const asName = (text: string): string => `x${text.normalize('NFC').replaceAll('/', SLASH)}`;
  const glob = asName(pattern).replace(SET_OR_SIGN, (sign, not, members) =>
    members ? `[${not}${members.replace(/[[\]^]/g, '\\$&')}]` : sign.replace(/./g, '\\$&'),
  );
  const options = { posix: true, literalBrackets: false, noglobstar: true, fastpaths: false };
  const expression = library('patterns').makeRe(glob, options);
  return (text) => expression.test(asName(text));
}
