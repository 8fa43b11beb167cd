import Papa from 'papaparse';

/** Papa Parse's own pattern misses a formula that has a line break in it, or white space before it. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
/**
 * Text such as 007 or 1/2, which a spreadsheet would turn into 7 or a date. Full ISO dates are left to be converted.
 */
const NUMBER_LIKE = /^(?!\d{4}-\d\d-\d\d$)\s*\d[\d\s.,/:%eE+-]*$/;

/** Excel needs the byte-order mark to read UTF-8. Text that it would evaluate gets an apostrophe in front. */
export function writeCsv(rows: (string | number)[][]): string {
  const table = Papa.unparse(rows, {
    newline: '\r\n',
    quotes: (value) => typeof value === 'string' && value !== '',
    escapeFormulae: new RegExp(`${FORMULA.source}|${NUMBER_LIKE.source}`),
  });
  return `\uFEFF${table}\r\n`;
}

/** For a program to read, so ids keep their digits and there is no byte-order mark. Formulas still stay text. */
export function writeImportCsv(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { newline: '\r\n', escapeFormulae: FORMULA })}\r\n`;
}
