/** The inside of a `JsonDump`, which the HTML helpers and the command line use too. */

import type { Dialect } from "../encode/dialect.ts";
import { Mapper } from "../encode/mapper.ts";
import { write, writeWithin } from "../encode/write.ts";
import { dumpDialect, type Target } from "./dialect.ts";
import type { DumpSettings } from "./options.ts";

const insides = new WeakMap<object, Dumper>();

/** The dumper that does the work of `face`. */
export function dumperBehind(face: object): Dumper {
  return insides.get(face)!;
}

export class Dumper {
  readonly dialect: Dialect;
  /** The dump that is waiting for the handler, while one runs. */
  #waiting: Mapper | undefined;

  /** Makes the dumper behind `face`, the `JsonDump` that the handler is given. */
  constructor(face: object, settings: DumpSettings, target: Target) {
    const handler = settings.handleUnknownTypes;
    this.dialect = dumpDialect(
      settings,
      target,
      handler &&
        ((value, context) => this.#during(context as Mapper, () => handler(face as never, value))),
    );
    insides.set(face, this);
  }

  /** The mapper for one text. */
  newMapper(): Mapper {
    return new Mapper(this.dialect);
  }

  /** The text of `data`. Called by a handler, it carries on that dump. */
  dump(data: unknown): string {
    const outer = this.#waiting;
    if (outer === undefined) return write(this.newMapper(), data);
    const { floor } = outer;
    outer.floor = outer.top;
    try {
      return this.#during(undefined, () => writeWithin(outer, data));
    } finally {
      outer.floor = floor;
    }
  }

  #during<Result>(waiting: Mapper | undefined, work: () => Result): Result {
    const before = this.#waiting;
    this.#waiting = waiting;
    try {
      return work();
    } finally {
      this.#waiting = before;
    }
  }
}
