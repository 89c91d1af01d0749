/** Measuring and joining strings and bytes, and controlling how the engine holds them in memory. */

/** The bytes of all the `parts`, in a buffer of their own. */
export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let length = 0;
  for (const part of parts) {
    all.set(part, length);
    length += part.length;
  }
  return all;
}

/** Whether a UTF-16 code unit is the first half of a surrogate pair. */
export function isLeadSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

/** Whether a UTF-16 code unit is the second half of a surrogate pair. */
export function isTrailSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}

/** The length of `text` in code points. */
export function codePointLength(text: string): number {
  let length = text.length;
  const first = text.search(/[\ud800-\udbff]/);
  if (first < 0) return length;
  for (let i = first + 1; i < text.length; i++) {
    if (isTrailSurrogate(text.charCodeAt(i)) && isLeadSurrogate(text.charCodeAt(i - 1))) length--;
  }
  releaseLastMatch();
  return length;
}

/** A copy of `text` that does not keep alive the longer string it was sliced from. */
export function detach(text: string): string {
  return (" " + text).slice(1);
}

const ALWAYS = /^/;

/** Lets go of the last string that a pattern matched, which `RegExp.input` would keep alive. */
export function releaseLastMatch(): void {
  ALWAYS.test("");
}

/**
 * The engine keeps the result of `+=` as a tree, with a node of about 32 bytes for each piece.
 * `TextBuilder` flattens the tree whenever it reaches this length. That keeps the nodes few, and
 * costs one more copy of the text.
 */
const JOIN_LENGTH = 16_384;
/**
 * If the pieces are longer than this on average, their nodes add little, and flattening is not
 * worth its copy.
 */
const WORTH_JOINING = 64;

/** Builds a long string from many short pieces, in memory proportional to its length. */
export class TextBuilder {
  #joined = "";
  #recent = "";
  #pieces = 0;

  add(piece: string): void {
    const recent = this.#recent + piece;
    if (recent.length < JOIN_LENGTH) {
      this.#recent = recent;
      this.#pieces++;
    } else {
      // Converting a string to a number makes the engine flatten it.
      if (this.#pieces * WORTH_JOINING > recent.length) Number(recent);
      this.#joined += recent;
      this.#recent = "";
      this.#pieces = 0;
    }
  }

  toString(): string {
    return this.#joined + this.#recent;
  }
}

/** Collects chunks of bytes. It copies them, since a small one may be a view of a large buffer. */
export class ByteCollector {
  #all = new Uint8Array(0);
  length = 0;

  add(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (length > this.#all.length) {
      const larger = new Uint8Array(this.length === 0 ? length : 2 * length);
      larger.set(this.bytes);
      this.#all = larger;
    }
    this.#all.set(chunk, this.length);
    this.length = length;
  }

  get bytes(): Uint8Array {
    return this.#all.subarray(0, this.length);
  }
}
