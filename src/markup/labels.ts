/** Words that both kinds of markup use. */

import type { Block } from '../suite/feature.js';
import { _ } from '../support/words.js';
import { STATUSES, type Status, type Totals } from './statuses.js';

/** A time that rounds to nothing tells a reader nothing. */
export function duration(milliseconds: number | undefined): string | undefined {
  if (milliseconds === undefined || milliseconds < 0.5) return undefined;
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** From ISO 8601. */
export function moment(stamp: string): string {
  const [date = '', time] = stamp
    .replace(/\.\d+/, '')
    .replace(/Z$/, ' UTC')
    .split(/(?<=\d)T/);
  return time ? _('{date} at {time}', { date, time }) : date;
}

export function fileSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** The statuses that occur, best first, with their counts. */
export function countedStatuses(totals: Totals): [Status, number][] {
  return STATUSES.toReversed()
    .map((status): [Status, number] => [status, totals[status]])
    .filter(([, amount]) => amount > 0);
}

/** A block's name in sphinx-gherkindoc's CSS classes. */
export function styleName(block: Block): string {
  return block.kind === 'scenario' && block.outline ? 'scenario-outline' : block.kind;
}

export function fillSourceUrl(template: string, path: string, line = 1): string {
  const encoded = path.split('/').map(encodeURIComponent).join('/');
  return template.replaceAll('{line}', String(line)).replaceAll('{path}', () => encoded);
}
