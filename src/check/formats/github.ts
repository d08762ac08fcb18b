import type { FlatFinding } from './flat.js';

/** A workflow command of GitHub Actions, which shows the finding beside its line. */
export function githubAnnotation({
  path,
  line,
  column,
  severity,
  rule,
  message,
}: FlatFinding): string {
  const file = path.replace(/[%\r\n:,]/g, encodeURIComponent);
  const text = message.replace(/[%\r\n]/g, encodeURIComponent);
  return `::${severity} file=${file},line=${line},col=${column},title=${rule}::${text}`;
}
