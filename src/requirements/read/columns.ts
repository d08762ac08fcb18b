/** Which of a list's columns hold the id, the title and the address. */

import { headerKey } from '../../support/csv/header.js';
import { BadList } from '../../support/csv/rows.js';
import { type ColumnChoice, type Entry, FIELDS, type Field } from './entries.js';

/** The usual headers, best first. Those in one string are equally good. */
const HEADERS: Readonly<Record<Field, readonly string[]>> = {
  id: [
    // Jira also has an "Issue id", a number that nobody cites.
    'issuekey workitemkey vorgangsschlüssel clédeticket formattedid requirementid requirementkey reqid',
    'id key identifier objectidentifier number iid workitemid ticketid storyid',
    'issueid ref reference code no nr # requirement issue ticket',
  ],
  title: [
    'title summary systemtitle',
    // A tree from Azure DevOps has a column for each level.
    'title1 title2 title3 title4 title5 title6',
    'name subject titel zusammenfassung résumé',
    'requirement',
    'description text objectheading objecttext',
  ],
  url: ['htmlurl weburl externalurl', 'url', 'link issueurl permalink href'],
};

/** The columns that fit a field best. */
export function candidates(
  headers: readonly string[],
  field: Field,
  choice: ColumnChoice,
): number[] {
  const chosen = choice[field];
  const ranks = chosen ? [headerKey(chosen)] : HEADERS[field];
  const keys = headers.map(headerKey);
  const columnsOf = (rank: string): number[] =>
    keys.flatMap((key, column) => (rank.split(' ').includes(key) ? column : []));
  const named = ranks.map(columnsOf).find((columns) => columns.length > 0);
  return named ?? (chosen && /^[1-9]\d*$/.test(chosen) ? [Number(chosen) - 1] : []);
}

export interface Columns {
  readonly id: number;
  /** The first that is filled gives a row's title. */
  readonly titles: readonly number[];
  readonly url?: number;
}

/** `shown` is what an error quotes and points to. */
export function chooseColumns(
  headers: readonly string[],
  choice: ColumnChoice,
  shown: { readonly cells: readonly string[]; readonly line?: number } = { cells: headers },
): Columns {
  const quoted = (names: readonly (string | undefined)[]): string =>
    names
      .flatMap((name) => (name ? `"${name}"` : []))
      .slice(0, 20)
      .join(', ');
  const refuse = (message: string, field: Field): never => {
    const hint = `name it, or give its number, with --requirements-column ${field}=NAME`;
    throw new BadList({ line: shown.line, message, hint });
  };
  const [ids = [], titles = [], urls = []] = FIELDS.map((field) => {
    const columns = candidates(headers, field, choice).filter((column) => column < headers.length);
    if (columns.length > 0 || !choice[field]) return columns;
    return refuse(`there is no column "${choice[field]}" among ${quoted(shown.cells)}`, field);
  });
  const [id] = ids;
  if (id === undefined || ids.length > 1) {
    const names = ids.length > 1 ? ids.map((column) => headers[column]) : shown.cells;
    return refuse(`it is unclear which column holds the ids: ${quoted(names)}`, 'id');
  }
  return { id, titles: titles.filter((column) => column !== id), url: urls[0] };
}

export function entryOf(cells: readonly string[], columns: Columns, line?: number): Entry {
  const title = columns.titles.map((column) => cells[column]).find(Boolean);
  return { id: cells[columns.id], title, url: cells[columns.url ?? -1], line };
}
