/** Every way to present one short text to a stream. */

import type { JsonInput } from "../../mod.ts";
import { bytesOf, cut, ENCODINGS } from "./inputs.ts";

/** The chunks of `text`, as a string and in each encoding: cut at each place, and at all places. */
export function everyCut(text: string): JsonInput[][] {
  return [text, ...ENCODINGS.map((encoding) => bytesOf(text, encoding))].flatMap((input) => [
    cut(input, 1),
    ...Array.from({ length: input.length }, (_, i) => cut(input, i + 1, input.length)),
  ]);
}
