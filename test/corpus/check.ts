/**
 * Shows that a suite's built pages are exact: `check.ts <folder> [generator flags]`.
 * Exits 1 on any difference, and 2 on wrong usage.
 */
import { checkFolder, parseFlags } from '../helpers/exact/compare.js';

const MAX_LISTED = 30;

const [folder, ...flags] = process.argv.slice(2);
try {
  if (!folder) throw new Error('Usage: check.ts <folder> [generator flags]');
  parseFlags(flags);
} catch (error) {
  console.error(error.message);
  console.error('Flags that leave out, repeat or add to what the files say cannot be checked.');
  process.exit(2);
}

try {
  const found = await checkFolder(folder, flags);
  for (const difference of found.differences.slice(0, MAX_LISTED)) console.error(difference);
  console.log(found.summary());
  process.exitCode = found.differences.length > 0 ? 1 : 0;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
