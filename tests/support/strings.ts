/** Every string of up to `length` of these pieces. */
export function everyString(pieces: Iterable<string>, length: number): string[] {
  if (length === 0) return [""];
  const tails = everyString(pieces, length - 1);
  return ["", ...[...pieces].flatMap((piece) => tails.map((tail) => piece + tail))];
}
