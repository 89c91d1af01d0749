/** The coder's options, resolved for encoding. */

import type { Settings } from "../options/coder.ts";
import { coderDialect } from "./coder_dialect.ts";
import { type Dialect, encodeError } from "./dialect.ts";
import { Mapper } from "./mapper.ts";
import { ReplacingMapper } from "./replacing_mapper.ts";
import { write, writeUtf8 } from "./write.ts";

/** It never changes, so a call is unaffected by a callback that changes the coder. */
export class Encoder {
  readonly settings: Settings;
  readonly dialect: Dialect;

  constructor(settings: Settings) {
    this.settings = settings;
    this.dialect = coderDialect(settings);
  }

  /** The mapper for one text. */
  newMapper(dialect: Dialect = this.dialect): Mapper {
    const { replacer } = this.settings;
    return replacer ? new ReplacingMapper(dialect, replacer) : new Mapper(dialect);
  }

  /** Throws unless a whole text may begin with this code unit. */
  checkStart(unit: number): void {
    if (this.settings.allowNonref || "[{(".includes(String.fromCharCode(unit))) return;
    const advice = "the allowNonref option accepts any value";
    throw encodeError("nonref", "", "expected an array or an object", advice);
  }

  /** The whole JSON text of `value`. */
  encode(value: unknown): string {
    const text = write(this.newMapper(), value);
    this.checkStart(text.charCodeAt(0));
    return this.settings.indent ? text + "\n" : text;
  }

  /** The same in UTF-8. */
  encodeUtf8(value: unknown): Uint8Array<ArrayBuffer> {
    const bytes = writeUtf8(this.newMapper(), value, this.settings.indent ? "\n" : "");
    this.checkStart(bytes[0]!);
    return bytes;
  }

  /** One or the other, as the `utf8` option says. */
  encodeAsSet(value: unknown): string | Uint8Array<ArrayBuffer> {
    return this.settings.utf8 ? this.encodeUtf8(value) : this.encode(value);
  }
}
