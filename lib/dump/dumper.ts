/** The inside of a `JsonDump`, which the HTML helpers and the command line use too. */

import type { Dialect } from "../encode/dialect.ts";
import { Place } from "../encode/place.ts";
import { write } from "../encode/write.ts";
import { dumpDialect, type Target } from "./dialect.ts";
import type { DumpSettings } from "./options.ts";

const insides = new WeakMap<object, Dumper>();

/** The `Dumper` that does the work of the public `JsonDump` object `face`. */
export function dumperBehind(face: object): Dumper {
  return insides.get(face)!;
}

export class Dumper {
  readonly settings: DumpSettings;
  readonly dialect: Dialect;
  /** The place of the value that the handler has been given, while it runs. */
  offered: Place | undefined;

  /** Makes the dumper behind `face`, the `JsonDump` that the handler is given. */
  constructor(face: object, settings: DumpSettings, target: Target) {
    const handler = settings.handleUnknownTypes;
    this.settings = settings;
    this.dialect = dumpDialect(
      settings,
      target,
      handler &&
        ((value, place) => this.#during(place, () => handler(face as never, value))),
    );
    insides.set(face, this);
  }

  dump(data: unknown): string {
    const outer = this.offered;
    if (outer === undefined) return write(data, this.dialect);
    return this.nested((place) => {
      // A replacer knows the whole value by its empty key, and this is only a part.
      if (outer.depth > 0) place.showAs("0", [data]);
      return write(data, this.dialect, place);
    });
  }

  /**
   * Runs `work` with the place for a text. While a handler runs, the depth, the path and the
   * indentation go on from the value that the handler was given.
   */
  nested<Result>(work: (place: Place) => Result): Result {
    const place = this.offered?.nestedTop() ?? Place.top(this.dialect.maxDepth);
    return this.#during(undefined, () => work(place));
  }

  #during<Result>(offered: Place | undefined, work: () => Result): Result {
    const before = this.offered;
    this.offered = offered;
    try {
      return work();
    } finally {
      this.offered = before;
    }
  }
}
