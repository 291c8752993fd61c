import { InputError } from "../errors.js";
import type { Notify } from "./reading.js";

const SAVE_AS_UTF8 = 'save it as UTF-8 ("CSV UTF-8" in Excel)';

export const NAME_IT = "name it, as in --encoding windows-1251, cp850, shift_jis, gbk, big5 or cp949";

export interface CodePage {
  readonly name: string;
  /** Nothing where the bytes are not of this code page. */
  decode(bytes: Uint8Array): string | undefined;
}

function decodeCodePage(bytes: Uint8Array, { name, decode }: CodePage): string {
  const text = decode(bytes);
  if (text !== undefined) return text;
  throw new InputError(`it is not in the encoding ${name}; give another --encoding, or ${SAVE_AS_UTF8}`);
}

const NOT_TEXT: readonly (readonly [start: readonly number[], what: string])[] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "an old .xls workbook, or one with a password; save it as .xlsx without a password"],
  [[0x50, 0x4b, 0x03, 0x04], "a workbook or a zip archive, not text"],
  [[0x1f, 0x8b], "packed with gzip; unpack it first"],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "a PDF document; export the table as CSV or XLSX"],
  [[0xff, 0xfe, 0, 0], `in UTF-32; ${SAVE_AS_UTF8}`],
  [[0, 0, 0xfe, 0xff], `in UTF-32; ${SAVE_AS_UTF8}`],
];

function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, at) => bytes[at] === byte);
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]);
}

/** UTF-8, UTF-16, or else `codePage` or Windows-1252, as text with no byte-order mark and with "\n" for every kind of line end. */
export function decodeText(bytes: Uint8Array, notify?: Notify, codePage?: CodePage): string {
  const other = NOT_TEXT.find(([start]) => startsWith(bytes, start));
  if (other) throw new InputError(`it is ${other[1]}`);
  const encoding = utf16Of(bytes) ?? "utf-8";
  if (encoding === "utf-8" && isBinary(bytes)) throw new InputError("it is neither text nor an XLSX workbook");
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw new InputError(`its UTF-16 is damaged or cut short; ${SAVE_AS_UTF8}`);
    text = codePage === undefined ? decodeWestern(bytes, notify) : decodeCodePage(bytes, codePage);
  }
  if (!/\S/.test(text)) throw new InputError("it is empty");
  return text.replace(/\r\n?/g, "\n");
}

function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  // With no mark, digits and separators still leave every second byte zero.
  const sample = bytes.subarray(0, 1024);
  const zeros = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= sample.length / 4 || Math.min(even, odd) > sample.length / 20) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function isBinary(bytes: Uint8Array): boolean {
  const sample = bytes.subarray(0, 1024);
  return sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length > 2 + sample.length / 25;
}

/** In Western text such letters come one or two at a time, and these signs hardly ever. */
const OTHER_CODE_PAGE = /[^\0-\x7f\xa0]{4}|[\x81\x8d\x8f\x90\x9dƒˆ‰†‡]/;

function decodeWestern(bytes: Uint8Array, notify?: Notify): string {
  // Unless it streams, Node 20 decodes this as Latin-1, which has no € or Š.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const lineAt = (source: string, offset: number): number => source.slice(0, offset).split(/\r\n?|\n/).length;
  const asUtf8 = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  // One letter of the code page before a no-break space can pass for UTF-8, but not for one of these.
  if (/[\xa0-\u017f\u2010-\u20ac\ufeff]/.test(asUtf8) && !/\ufffd{2}/.test(asUtf8)) {
    const line = lineAt(asUtf8, asUtf8.indexOf("\ufffd"));
    throw new InputError(`line ${line} is not in the UTF-8 encoding of the rest; retype its accented letters`);
  }
  const foreign = text.search(OTHER_CODE_PAGE);
  if (foreign >= 0) {
    throw new InputError(
      `line ${lineAt(text, foreign)} is in an encoding that cannot be told; ${SAVE_AS_UTF8}, or ${NAME_IT}`,
    );
  }
  notify?.(`it is not UTF-8, and was read as Windows-1252; if names look wrong, ${SAVE_AS_UTF8} or give --encoding`);
  return text;
}
