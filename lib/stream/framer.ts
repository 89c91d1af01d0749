/** Writes a series of values in one of the stream formats. */

import type { Codec } from "../coder/codec.ts";
import type { Dialect } from "../encode/dialect.ts";
import { write } from "../encode/write.ts";
import type { StreamFormat } from "./options.ts";

/** Writes one array an item at a time; the parts add up to the text of the whole array. */
export class ArrayFramer {
  readonly #dialect: Dialect;
  #count = 0;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  item(value: unknown): string {
    const { comma, arrayBreak, indent } = this.#dialect.layout;
    const text = write(value, this.#dialect, this.#count);
    return (this.#count++ === 0 ? "[" : comma) + arrayBreak + indent + text;
  }

  end(): string {
    return this.#count === 0 ? "[]" : this.#dialect.layout.arrayBreak + "]";
  }
}

export class Framer {
  readonly #format: StreamFormat;
  readonly #codec: Codec;
  readonly #array: ArrayFramer | undefined;

  constructor(format: StreamFormat, codec: Codec) {
    this.#format = format;
    this.#codec = codec;
    this.#array = format === "array" ? new ArrayFramer(codec.dialect) : undefined;
  }

  /** The text for the next value. */
  item(value: unknown): string {
    if (this.#array) return this.#array.item(value);
    const text = this.#codec.encode(value);
    // A number or a literal needs an end, or it would run into the next one.
    return this.#format === "lines" || !']}"\n'.includes(text.at(-1)!) ? text + "\n" : text;
  }

  /** The text after the last value. */
  end(): string {
    return this.#array ? this.#array.end() + (this.#codec.settings.indent ? "\n" : "") : "";
  }
}
