/** Comparing numbers as they are written. */

/** A number's sign, its significant digits and its exponent, spelt in one way. */
function normalised(text: string): string {
  const [mantissa = "", exponent = 0] = text.replace(/^-/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  const power = Number(exponent) + whole.length - first;
  return `${text[0] === "-" ? "-" : ""}${digits.slice(first, end)}e${power}`;
}

/** Whether two JSON numbers have the same decimal value. */
export function sameDecimal(a: string, b: string): boolean {
  return normalised(a) === normalised(b);
}

/**
 * Whether a JSON number keeps its decimal value when it is read as a `number` and written again.
 */
export function isSpeltExactly(text: string): boolean {
  const value = Number(text);
  const spelt = String(value);
  if (spelt === text) return true;
  // Only a zero at the end, or an exponent, lets two texts spell one value.
  return Number.isFinite(value) && (text.endsWith("0") || /e/i.test(text) || spelt.includes("e")) &&
    sameDecimal(text, spelt);
}
