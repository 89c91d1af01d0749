/** Writes a series of values in one of the stream formats. */

import type { Encoder } from "../../encode/encoder.ts";
import { write } from "../../encode/write.ts";
import type { StreamFormat } from "../format.ts";

/** Writes one array an item at a time; the parts add up to the text of the whole array. */
export class ArrayFramer {
  readonly #writer: Pick<Encoder, "dialect" | "newMapper">;
  #count = 0;

  constructor(writer: Pick<Encoder, "dialect" | "newMapper">) {
    this.#writer = writer;
  }

  item(value: unknown): string {
    const { comma, arrayBreak, indent } = this.#writer.dialect.style.layout;
    const text = write(this.#writer.newMapper(), value, this.#count);
    return (this.#count++ === 0 ? "[" : comma) + arrayBreak + indent + text;
  }

  end(): string {
    return this.#count === 0 ? "[]" : this.#writer.dialect.style.layout.arrayBreak + "]";
  }
}

export class Framer {
  readonly #format: StreamFormat;
  readonly #encoder: Encoder;
  readonly #array: ArrayFramer | undefined;

  constructor(format: StreamFormat, encoder: Encoder) {
    this.#format = format;
    this.#encoder = encoder;
    this.#array = format === "array" ? new ArrayFramer(encoder) : undefined;
  }

  /** The text for the next value. */
  item(value: unknown): string {
    if (this.#array) return this.#array.item(value);
    const text = this.#encoder.encode(value);
    // A number or a literal needs an end, or it would run into the next one.
    return this.#format === "lines" || !']}"\n'.includes(text.at(-1)!) ? text + "\n" : text;
  }

  /** The text after the last value. */
  end(): string {
    return this.#array ? this.#array.end() + (this.#encoder.settings.indent ? "\n" : "") : "";
  }
}
