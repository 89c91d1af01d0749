/** The `"concatenated"` format: values one after another. */

import { BOM, END } from "../chars.ts";
import type { Grammar } from "../decode/grammar.ts";
import type { Reader } from "./reader.ts";
import { TokenReader } from "./token_reader.ts";
import { NOTHING } from "./window.ts";

export class ConcatenatedReader extends TokenReader implements Reader {
  read(grammar: Grammar): unknown {
    if (!this.inValue) {
      let unit: number | typeof NOTHING;
      // Files that have been joined keep their BOMs.
      while ((unit = this.peek(grammar)) === BOM) this.step();
      if (unit === NOTHING || unit === END) return NOTHING;
    }
    return this.value(grammar, 0, true);
  }
}
