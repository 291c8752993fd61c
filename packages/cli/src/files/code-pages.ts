import { createRequire } from "node:module";
import { InputError, quoted } from "@steadyshop/core/errors";
import { type CodePage, NAME_IT } from "@steadyshop/core/formats/decode";

/** The part of iconv-lite that is used. It is loaded only for the code pages that Node lacks. */
interface Iconv {
  encodingExists(name: string): boolean;
  decode(bytes: Buffer, name: string): string;
}

/** Windows' numbers for the code pages that have other names. */
const NUMBERED: Readonly<Record<string, string>> = {
  932: "shift_jis",
  936: "gbk",
  950: "big5",
  874: "windows-874",
  10000: "macintosh",
  20866: "koi8-r",
  54936: "gb18030",
  65001: "utf-8",
};

/** By what --encoding says. */
export function encodingNamed(given: string): CodePage {
  const number = /^(?:cp|windows|ms|ibm|dos|oem)?[- ]?(\d+)$/i.exec(given)?.[1];
  const name = number ? (NUMBERED[number] ?? `cp${number}`) : given.replace(/^uhc$/i, "cp949");
  const builtIn = fromNode(name);
  // Node's EUC-KR lacks the 8,822 syllables that Windows adds to it.
  const codePage = builtIn?.name === "euc-kr" ? fromIconv("cp949") : (builtIn ?? fromIconv(name));
  if (!codePage) throw new InputError(`the encoding ${quoted(given)} is unknown; ${NAME_IT}`);
  return codePage;
}

function unlessItFails<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

function fromNode(label: string): CodePage | undefined {
  const name = unlessItFails(() => new TextDecoder(label).encoding);
  const decode = (bytes: Uint8Array): string => {
    const decoder = new TextDecoder(name, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  };
  return name === undefined ? undefined : { name, decode: (bytes) => unlessItFails(() => decode(bytes)) };
}

function fromIconv(name: string): CodePage | undefined {
  const iconv = createRequire(import.meta.url)("iconv-lite") as Iconv;
  // It counts these among its encodings, though they are no character sets.
  if (/base.?64|hex|binary|internal/i.test(name) || !iconv.encodingExists(name)) return undefined;
  return {
    name,
    decode(bytes) {
      const text = iconv.decode(Buffer.from(bytes), name);
      return text.includes("\ufffd") ? undefined : text;
    },
  };
}
