/** Writers that take only the value, so that one case can be run through each of them. */

import { inlineJson } from "../../dump.ts";
import { dump, encode, onBoth } from "./backends.ts";

export const blessed = { convertBlessed: true }, universally = { convertBlessedUniversally: true };

export const inline = (value: unknown, options?: object) =>
  onBoth((backend) => inlineJson(value, { ...options, backend }));

/** The writers that call the `toJSON` of a class instance. */
export const CONVERTING = [
  (v: unknown) => encode(v, blessed),
  (v: unknown) => encode(v, universally),
  dump,
  inline,
];

export const WRITERS = [...CONVERTING, encode, (v: unknown) => encode(v, { canonical: true })];
