import { join } from 'node:path';
import { ROOT } from './files.js';

/** Public suites, which lie beside the checkout because they are not ours to ship. */
export function corpus(...parts) {
  return join(ROOT, '../shared/corpus', ...parts);
}
