/** The tokens in which JSON5 1.0 (spec.json5.org) differs from JSON. */

/** Whether a code unit is whitespace in JSON5 (section 8) but not in JSON. */
export function isJson5Space(unit: number): boolean {
  return (unit < 0x20 || unit > 0x7f) && /\s/.test(String.fromCharCode(unit));
}

/**
 * Matches where an `IdentifierName` of ECMAScript 5.1 ends. A pattern for the whole name would
 * overflow the stack on a long one.
 */
const NAME_END = /[^\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$\u200c\u200d\\]|$/gu;

function nameEnd(text: string, index: number): number {
  NAME_END.lastIndex = index;
  return NAME_END.exec(text)!.index;
}

/** The unquoted key at `index`, and the length of its text. */
export function json5Key(text: string, index: number): [key: string, length: number] | undefined {
  const token = text.slice(index, nameEnd(text, index));
  let key = token;
  if (token.includes("\\")) {
    key = token.replace(/\\u([\da-fA-F]{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    if (key.includes("\\") || nameEnd(key, 0) < key.length) return undefined;
  }
  return /^[\p{L}\p{Nl}$_]/u.test(key) ? [key, token.length] : undefined;
}

/** The longest start of a number: its sign, and then a word, hexadecimal digits or a decimal. */
const NUMBER = /([+-]?)(?:(Infinity|NaN)|0[xX]([\da-fA-F]*)|(0|[1-9]\d*)?(\.\d*)?([eE][+-]?\d*)?)/y;

export function json5Number(text: string, index: number): RegExpExecArray {
  NUMBER.lastIndex = index;
  return NUMBER.exec(text)!;
}
