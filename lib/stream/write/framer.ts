/** Writes a series of values in one of the stream formats. */

import type { Dialect } from "../../encode/dialect.ts";
import type { Encoder } from "../../encode/encoder.ts";
import { Place } from "../../encode/place.ts";
import { write } from "../../encode/write.ts";
import type { StreamFormat } from "../format.ts";
import { showToReplacer } from "./replacer_this.ts";

/** Writes one array an item at a time; the parts add up to the text of the whole array. */
export class ArrayFramer {
  readonly #dialect: Dialect;
  #count = 0;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  item(value: unknown): string {
    const dialect = this.#dialect;
    const { comma, arrayBreak, indent } = dialect.style.layout;
    const place = Place.top(dialect.maxDepth, "", this.#count + 1).inside([]).at(this.#count);
    showToReplacer(value, place, dialect);
    const text = write(value, dialect, place);
    const before = this.#count === 0 ? "[" : comma;
    this.#count++;
    return before + arrayBreak + indent + text;
  }

  end(): string {
    return this.#count === 0 ? "[]" : this.#dialect.style.layout.arrayBreak + "]";
  }
}

export class Framer {
  readonly #format: StreamFormat;
  readonly #encoder: Encoder;
  readonly #array: ArrayFramer | undefined;
  #count = 0;

  constructor(format: StreamFormat, encoder: Encoder) {
    this.#format = format;
    this.#encoder = encoder;
    this.#array = format === "array" ? new ArrayFramer(encoder.dialect) : undefined;
  }

  /** The text for the next value. */
  item(value: unknown): string {
    if (this.#array) return this.#array.item(value);
    this.#count++;
    const place = Place.top(this.#encoder.dialect.maxDepth, "", this.#count);
    const text = this.#encoder.encode(value, place);
    // A number or a literal needs an end, or it would run into the next one.
    return this.#format === "lines" || !']}"\n'.includes(text.at(-1)!) ? text + "\n" : text;
  }

  /** The text after the last value. */
  end(): string {
    return this.#array ? this.#array.end() + (this.#encoder.settings.indent ? "\n" : "") : "";
  }
}
