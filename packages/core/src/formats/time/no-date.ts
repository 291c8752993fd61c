// What systems write into a date field that is empty.

const EMPTY = /^(null|nat|nan|#|(?=.{6})[0./ :T-]+|9{8}|99[./-]99[./-]9{2,4}|9999[./-]99[./-]99|[./ -]{2,10})$/i;
/** The first and last days of SQL Server, .NET, spreadsheets, Unix, Oracle and SAP, and years that people type for "never". */
const PLACEHOLDERS = [
  /(?<!\d)(0001|1753|1899|1900|1901|2099|2999|3000|4712|9999)(?!\d)/,
  /^(0001|1753|1899|1900|1901|2099|2999|4712|9999)(0101|123[01])$/,
  /^(1904|1970)-01-01|^0?1[./]0?1[./](1904|1970)/,
];
const IS_DATED = /^\d{8}$|\d[-./ ]+[\p{L}\d]+[-./, ]+\d/u;

/** `startYear` is the shop's own: near it, every date is real. */
export function saysNoDate(text: string, startYear: number | undefined): boolean {
  if (text.length > 60) return false;
  if (EMPTY.test(text)) return !/^0+[.,]0+$/.test(text);
  const year = IS_DATED.test(text) && PLACEHOLDERS.map((form) => form.exec(text)?.slice(1).find(Boolean)).find(Boolean);
  return Boolean(year) && !(startYear !== undefined && Math.abs(Number(year) - startYear) <= 5);
}
