/** The tokens in which JSON5 1.0 (spec.json5.org) differs from JSON. */

/** Section 8, beyond JSON's four. */
export function isJson5Space(unit: number): boolean {
  return (unit < 0x20 || unit > 0x7f) && /\s/.test(String.fromCharCode(unit));
}

/** An `IdentifierName` of ECMAScript 5.1, whose escapes are checked apart. */
const NAME =
  /(?:[\p{L}\p{Nl}$_]|\\u[\da-fA-F]{4})(?:[\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}$\u200c\u200d]+|\\u[\da-fA-F]{4})*/uy;

function nameAt(text: string, index: number): string | undefined {
  NAME.lastIndex = index;
  return NAME.exec(text)?.[0];
}

/** The unquoted key at `index`, and the length of its text. */
export function json5Key(text: string, index: number): [key: string, length: number] | undefined {
  const token = nameAt(text, index);
  if (token === undefined) return undefined;
  if (!token.includes("\\")) return [token, token.length];
  const key = token.replace(/\\u(....)/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return !key.includes("\\") && nameAt(key, 0) === key ? [key, token.length] : undefined;
}

/** The longest start of a number: its sign, and then a word, hexadecimal digits or a decimal. */
const NUMBER = /([+-]?)(?:(Infinity|NaN)|0[xX]([\da-fA-F]*)|(0|[1-9]\d*)?(\.\d*)?([eE][+-]?\d*)?)/y;

export function json5Number(text: string, index: number): RegExpExecArray {
  NUMBER.lastIndex = index;
  return NUMBER.exec(text)!;
}
