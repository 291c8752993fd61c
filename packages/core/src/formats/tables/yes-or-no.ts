import { keyOf } from "./headings.js";

const YES = /^(y|yes|x|true|1|ja|j|wahr|oui|vrai|si|sim|да)$/;
const NO = /^(n|no|false|0|nein|falsch|non|faux|nao|нет)$/;

/** Nothing for a text that is neither. */
export function yesOrNo(text: string): boolean | undefined {
  const word = keyOf(text.replace(/^([01])[.,]0+$/, "$1"));
  return YES.test(word) || /^[✓✔]/.test(text) ? true : NO.test(word) ? false : undefined;
}
