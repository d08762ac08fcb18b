/** CSV for a spreadsheet, in which a user's text stays text. */

// A spreadsheet that expects another separator starts a cell after that one too.
const FORMULA_START = /(^|[;\t\n\r])(?=[ "]*[=+\-@＝＋－＠])/g;
const GUARD = /(^|[;\t\n\r])'(?=[ "]*[=+\-@＝＋－＠])/g;

export function csvText(rows: readonly (readonly string[])[], separator = ','): string {
  const lines = rows.map((row) => row.map(cell).join(separator));
  // Without the mark, Excel reads UTF-8 in the system's code page.
  return `\ufeff${lines.join('\r\n')}\r\n`;
}

function cell(text: string): string {
  const inert = text.trim().replace(FORMULA_START, "$1'");
  return /[",;\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A name that a spreadsheet would turn into a number or a date, such as `007` or `1/2`, guarded. */
export function asText(name: string): string {
  return /^[\d\s.,:/%$€£()e+-]*\d[%€)]?$/i.test(name) ? `'${name}` : name;
}

/** A cell without the marks that kept it from being a formula. */
export function unguarded(cell: string): string {
  return cell.replace(GUARD, '$1');
}
