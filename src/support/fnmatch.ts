/** Python's `fnmatch`, which sphinx-gherkindoc's patterns are written for: `*` also matches `/`. */
export function fnmatch(pattern: string): (text: string) => boolean {
  const parts = pattern.normalize('NFC').match(/\[!?\]?[^\]]*\]|./gsu) ?? [];
  const tests = parts.map((part) => (part === '*' ? undefined : characterTest(part)));
  return (text) => {
    const letters = [...text.normalize('NFC')];
    // Only the last star needs another try, so no pattern can take exponential time.
    let [at, next, star, starAt] = [0, 0, -1, 0];
    while (at < letters.length) {
      if (parts[next] === '*') [star, starAt] = [next++, at];
      else if (tests[next]?.(letters[at] ?? '')) [at, next] = [at + 1, next + 1];
      else if (star >= 0) [at, next] = [++starAt, star + 1];
      else return false;
    }
    return parts.slice(next).every((part) => part === '*');
  };
}

function characterTest(part: string): (letter: string) => boolean {
  if (part === '?') return () => true;
  if ([...part].length === 1) return (letter) => letter === part;
  const negated = part[1] === '!';
  const ranges = [...part.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return (letter) =>
    ranges.some(([, low = '', high = low]) => low <= letter && letter <= high) !== negated;
}
