/** The coder's options, resolved for encoding. */

import * as Advice from "../errors/advice.ts";
import type { Settings } from "../options/coder.ts";
import type { Replacer } from "../options/shared.ts";
import type { Sink } from "./byte_buffer.ts";
import { type Caller, coderDialect } from "./coder_dialect.ts";
import type { Dialect } from "./dialect.ts";
import { Place } from "./place.ts";
import { write, writeUtf8 } from "./write.ts";

/**
 * An encoder never changes, so a callback that changes the coder does not affect the call in
 * progress.
 */
export class Encoder {
  readonly settings: Settings;
  readonly dialect: Dialect;

  constructor(
    settings: Settings,
    caller: Caller = "coder",
    dialect: Dialect = coderDialect(settings, caller),
  ) {
    this.settings = settings;
    this.dialect = dialect;
  }

  /**
   * The same encoder with another replacer. It must have one already. Only the walks call the
   * replacer, so the rest of the dialect stays as it is.
   */
  withReplacer(replacer: Replacer): Encoder {
    return new Encoder({ ...this.settings, replacer }, undefined, { ...this.dialect, replacer });
  }

  /** Throws unless a whole text may begin with this code unit. */
  checkStart(unit: number, place?: Place): void {
    if (this.settings.allowNonref || "[{(".includes(String.fromCharCode(unit))) return;
    throw (place ?? Place.top(0)).error(
      "nonref",
      "expected an array or an object",
      Advice.ALLOW_NONREF,
    );
  }

  /** The whole JSON text of `value`. */
  encode(value: unknown, place?: Place): string {
    const text = write(value, this.dialect, place);
    this.checkStart(text.charCodeAt(0), place);
    return this.settings.indent ? text + "\n" : text;
  }

  /** The whole JSON text of `value`, in UTF-8. If there is a `sink`, it gets a container's text. */
  encodeUtf8(value: unknown, sink?: Sink): Uint8Array<ArrayBuffer> {
    const bytes = writeUtf8(value, this.dialect, this.settings.indent ? "\n" : "", sink);
    if (bytes.length > 0) this.checkStart(bytes[0]!);
    return bytes;
  }

  /** The whole JSON text of `value`, as bytes if the `utf8` option is on. */
  encodeAsSet(value: unknown): string | Uint8Array<ArrayBuffer> {
    return this.settings.utf8 ? this.encodeUtf8(value) : this.encode(value);
  }
}
