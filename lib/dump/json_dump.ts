/** The dumper's class and function. */

import { isBigFloat } from "../big_float.ts";
import type { Context, Dialect } from "../encode/dialect.ts";
import { write } from "../encode/write.ts";
import { cacheByOptions } from "../option_cache.ts";
import { OptionTable } from "../options.ts";
import { typeName } from "../values.ts";
import { dumpDialect, type Target } from "./dialect.ts";
import { CHECKS, DEFAULTS, type DumpSettings, type JsonDumpOptions } from "./options.ts";
import { PARSER, SCRIPT } from "./targets.ts";

const DUMP_OPTIONS = new OptionTable(CHECKS);

/** Checked options and a target, which only this package can hand to the constructor. */
class Resolved {
  constructor(readonly settings: DumpSettings, readonly target: Target) {}
}

function resolve(options: unknown): Resolved {
  if (options instanceof Resolved) return options;
  const settings = { ...DEFAULTS, ...DUMP_OPTIONS.read(options) };
  return new Resolved(settings, settings.noTagSplitting ? PARSER : SCRIPT);
}

/** A dumper's dialect, for the rest of the package. */
export let dialectOf: (dumper: JsonDump) => Dialect;

/**
 * Writes data as a JavaScript expression that is safe inside a `<script>`, as Perl's
 * CGI::Ex::JSONDump does.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { JsonDump } from "@json-xs/core/dump";
 *
 * const dumper = new JsonDump({ skipKeys: ["password"], singleQuote: true });
 * assertEquals(dumper.dump({ name: "Ann", password: "x" }), "{'name':'Ann'}");
 * assertEquals(dumper.jsEscape("</script>"), "'</scrip'+'t>'");
 * ```
 */
export class JsonDump {
  readonly #dialect: Dialect;
  /** The dump that is waiting for the handler, while one runs. */
  #waiting: Context | undefined;

  static {
    dialectOf = (dumper) => dumper.#dialect;
  }

  /** Makes a dumper. An unknown option or an invalid value throws. */
  constructor(options?: JsonDumpOptions) {
    const { settings, target } = resolve(options);
    const handler = settings.handleUnknownTypes;
    this.#dialect = dumpDialect(
      settings,
      target,
      handler &&
        ((value, context) => this.#during(context, () => context.call(() => handler(this, value)))),
    );
  }

  /**
   * The expression for `data`. Called by a handler, it carries on that dump's depth, cycle check
   * and indentation. Throws a `JsonEncodeError` for a cycle, too much depth or unsafe handler text.
   */
  dump(data: unknown): string {
    const outer = this.#waiting;
    if (outer === undefined) return write(data, this.#dialect);
    return this.#during(undefined, () => outer.nested(data));
  }

  /** The expression for a string, a number, a bigint, a boolean or `null`. */
  jsEscape(scalar: string | number | bigint | boolean | null | undefined): string {
    if ((Object(scalar) === scalar && !isBigFloat(scalar)) || typeof scalar === "symbol") {
      throw new TypeError(`jsEscape takes a scalar, not ${typeName(scalar)}; dump takes any value`);
    }
    return this.dump(scalar);
  }

  #during<Result>(waiting: Context | undefined, work: () => Result): Result {
    const before = this.#waiting;
    this.#waiting = waiting;
    try {
      return work();
    } finally {
      this.#waiting = before;
    }
  }
}

/** A dumper that writes for `target`. */
export function dumperFor(settings: DumpSettings, target: Target): JsonDump {
  return new JsonDump(new Resolved(settings, target) as JsonDumpOptions);
}

const cachedDumper = cacheByOptions((options) => new JsonDump(options as JsonDumpOptions));

/**
 * Writes data as a JavaScript expression that cannot end or disturb the `<script>` around it.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { jsonDump } from "@json-xs/core/dump";
 *
 * assertEquals(jsonDump({ id: 1n, bio: "</script>" }), '{"bio":"</scrip"+"t>","id":1n}');
 * ```
 *
 * @throws {JsonEncodeError} For a cycle, too much depth, or unsafe text from a handler.
 */
export function jsonDump(data: unknown, options?: JsonDumpOptions): string {
  return cachedDumper(options).dump(data);
}
