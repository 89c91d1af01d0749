/** The `"array"` format: the items of one array, which a path may find inside a document. */

import * as Advice from "../../errors/advice.ts";
import { OPEN_BRACE, OPEN_BRACKET } from "../../text/chars.ts";
import { duplicateKey, Fault } from "../../decode/fault.ts";
import { formatPointer } from "../../text/pointer.ts";
import { DocumentReader, type Frame } from "./document_reader.ts";

/** A container's info says whether the path leads through or to it. */
export class ArrayReader extends DocumentReader<boolean> {
  readonly #path: readonly string[];
  /** How many containers along the path have been entered. */
  #entered = 0;

  constructor(path: readonly string[]) {
    super();
    this.#path = path;
  }

  protected takes(unit: number): boolean {
    const depth = this.frames.length;
    const { length } = this.#path;
    if (depth > length) return this.frames[depth - 1]!.info;
    if (!this.infoFor()) return false;
    if (unit !== OPEN_BRACKET && unit !== OPEN_BRACE) {
      throw this.#noArray(depth === length ? "another type" : "nothing there");
    }
    if (unit === OPEN_BRACE && depth === length) throw this.#noArray("an object");
    this.#entered++;
    return false;
  }

  protected infoFor(): boolean {
    const parent = this.frames.at(-1);
    return !parent || (parent.info && String(parent.key) === this.#path[this.frames.length - 1]);
  }

  protected override meetKey(frame: Frame<boolean>, key: string): void {
    const depth = this.frames.length;
    if (frame.info && key === this.#path[depth - 1] && this.#entered > depth) {
      // The last value of a repeated key should win, but the first value's items have been given
      // out already.
      throw duplicateKey(this.window.start, key, Advice.SELECT_EACH);
    }
  }

  protected override meetEnd(frame: Frame<boolean>): void {
    if (frame.info && this.#entered <= this.#path.length) throw this.#noArray("nothing there");
  }

  #noArray(found: string): Fault {
    const where = this.#path.length > 0 ? ` under the path "${formatPointer(this.#path)}"` : "";
    const advice = found !== "an object" ? [] : [where ? Advice.LONGER_PATH : Advice.GIVE_A_PATH];
    return new Fault("syntax", this.window.index, `expected an array${where}`, found, advice);
  }
}
