/** The `"concatenated"` format: values one after another. */

import { BOM, END } from "../../chars.ts";
import type { Grammar } from "../../decode/grammar.ts";
import { Batch } from "./batch.ts";
import type { Reader } from "./reader.ts";
import { TokenReader } from "./token_reader.ts";
import { NOTHING } from "./window.ts";

/** After a value shorter than this, more like it are looked for. */
const SMALL_VALUE = 512;

export class ConcatenatedReader extends TokenReader implements Reader {
  #batch: Batch | undefined;

  read(grammar: Grammar): unknown {
    const { window } = this, { length } = this.lastValueText;
    if (length > 0 && length < SMALL_VALUE && this.isIdle && grammar.settings.backend === "auto") {
      if (!this.#batch?.covers(window, grammar)) this.#batch = new Batch(window, grammar);
      const value = this.#batch.take(window);
      if (value !== NOTHING) return value;
    }
    if (!this.inValue) {
      let unit: number | typeof NOTHING;
      // Files that have been joined keep their BOMs.
      while ((unit = this.peek(grammar, true)) === BOM) window.consumeBom();
      if (unit === NOTHING || unit === END) return NOTHING;
    }
    return this.value(grammar, 0, true);
  }
}
