/** The inside of a `JsonDump`, which the HTML helpers and the command line use too. */

import type { Dialect } from "../encode/dialect.ts";
import { Place } from "../encode/place.ts";
import { write } from "../encode/write.ts";
import { defaultsOf } from "../options/table.ts";
import { dumpDialect, type Offer, type Target } from "./dialect.ts";
import { DUMP_OPTIONS, type DumpSettings } from "./options.ts";

const DEFAULTS = /* @__PURE__ */ defaultsOf(DUMP_OPTIONS);
const insides = new WeakMap<object, Dumper>();

/** The `Dumper` that does the work of the public `JsonDump` object `face`. */
export function dumperBehind(face: object): Dumper {
  return insides.get(face)!;
}

/** Shows a replacer the `data` at `place` under the key of the value that a handler took at `outer`. */
function showAsPartOf(outer: Place, place: Place, data: unknown): void {
  // A replacer that made that value for its key would make another of each part, without end.
  if (outer.isReplaced) return place.showAs("0", [data]);
  const key = outer.shownKey;
  const siblings = outer.holderOf(data);
  const holder = Array.isArray(siblings) ? [] : Object.create(siblings);
  place.showAs(key, Object.defineProperty(holder, key, { value: data, enumerable: true }));
}

export class Dumper {
  readonly settings: DumpSettings;
  /** The place of the value that the handler has been given, while it runs. */
  offered: Place | undefined;
  readonly #target: Target;
  readonly #offer: Offer | undefined;
  #dialect: Dialect | undefined;

  /** Makes a dumper that does the work of `face` from now on. A handler is given `face`. */
  static putBehind(face: object, given: Partial<DumpSettings>, target: Target): Dumper {
    const dumper = new Dumper(face, { ...DEFAULTS, ...given }, target);
    insides.set(face, dumper);
    return dumper;
  }

  private constructor(face: object, settings: DumpSettings, target: Target) {
    const handler = settings.handleUnknownTypes;
    this.settings = settings;
    this.#target = target;
    this.#offer = handler &&
      ((value, place) => this.#during(place, () => handler(face as never, value)));
  }

  get dialect(): Dialect {
    return this.#dialect ??= dumpDialect(this.settings, this.#target, this.#offer);
  }

  /** Writes `data` as a whole text, even if a handler of this same dumper has asked for it. */
  dumpWhole(data: unknown): string {
    return this.#during(undefined, () => write(data, this.dialect));
  }

  /** Writes `data`. While a handler runs, that is a part of the value that the handler was given. */
  dump(data: unknown): string {
    const outer = this.offered;
    if (outer === undefined) return write(data, this.dialect);
    return this.nested((place) => {
      if (this.settings.replacer && outer.depth > 0) showAsPartOf(outer, place, data);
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
