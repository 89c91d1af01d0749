/** The `"concatenated"` format: values one after another. */

import { BOM, END } from "../../text/chars.ts";
import { Fault } from "../../decode/fault.ts";
import type { Grammar } from "../../decode/grammar.ts";
import { Batch } from "./batch.ts";
import type { Reader } from "./reader.ts";
import { TokenReader } from "./token_reader.ts";
import { NOTHING } from "./window.ts";

/** After a value shorter than this, more like it are looked for. */
const SMALL_VALUE = 512;

/** Matches the first character of a word that has a hint of its own. */
// deno-lint-ignore no-control-regex
const BEGINS_HINT = /[NIidTFu<=>&)\x1b]/;

export class ConcatenatedReader extends TokenReader implements Reader {
  #batch: Batch | undefined;

  read(grammar: Grammar): unknown {
    const { window, scanner } = this;
    const { length } = this.lastValueText;
    const followsSmall = length > 0 && length < SMALL_VALUE;
    if (followsSmall && scanner.isIdle && grammar.settings.backend === "auto") {
      if (!this.#batch?.covers(window, grammar)) this.#batch = new Batch(window, grammar);
      const { index } = window;
      const value = this.#batch.take(window);
      if (value !== NOTHING) {
        this.lastValueText = window.text.slice(index, window.index);
        return value;
      }
    }
    if (!scanner.inValue) {
      let unit = this.peek(grammar, true);
      // Files that have been joined keep their BOMs.
      while (unit === BOM) {
        window.consumeBom();
        unit = this.peek(grammar, true);
      }
      if (unit === NOTHING || unit === END) return NOTHING;
    }
    try {
      return this.value(grammar, 0, true);
    } catch (thrown) {
      const found = thrown instanceof Fault && window.waitsForWords && thrown.found;
      // A stray character between values is reported at once, and so is quoted alone.
      if (
        typeof found === "object" && found.at === "start" &&
        !BEGINS_HINT.test(window.text[found.start]!)
      ) {
        found.end = found.start + 1;
      }
      throw thrown;
    }
  }
}
