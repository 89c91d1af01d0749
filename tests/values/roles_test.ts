// deno-lint-ignore-file no-import-prefix
/** What stands for an object, where writers could disagree or lose data. */

import { assertEquals, assertRejects } from "@std/assert";
import { Buffer } from "node:buffer";
import { builtinTypes } from "../../dump.ts";
import { jsonResponse } from "../../lib/http/mod.ts";
import { Freezers } from "../../lib/values/freezers.ts";
import { kindOf } from "../../lib/values/kinds.ts";
import {
  isOrdinaryContainer,
  isOrdinaryDate,
  isSource,
  roleOf,
  type RoleRules,
} from "../../lib/values/roles.ts";
import { BigFloat, FREEZE, JsonEncodeError } from "../../mod.ts";
import { dump, encode, failure } from "../support/backends.ts";
import { needs } from "../support/scope.ts";
import { carried } from "../support/state.ts";
import { streamed } from "../support/streams.ts";
import { CODERS, DUMPERS, STATE_WRITERS } from "../support/writers.ts";

Deno.test("a toJSON or a TO_JSON comes before an iterator, in every format", async () => {
  for (const name of ["toJSON", "TO_JSON"]) {
    class Page {
      [name] = () => [{ id: 1 }];
      async *[Symbol.asyncIterator]() {
        yield { hash: "x" };
      }
    }
    assertEquals(await jsonResponse(new Page(), { stream: true }).text(), '[{"id":1}]');
    assertEquals(
      await streamed(new Page(), { format: "lines", convertBlessed: true }),
      '{"id":1}\n',
    );
    await assertRejects(() => streamed(new Page()), JsonEncodeError, "convertBlessed");
  }
});

Deno.test("a toJSON comes before a built-in tag, builtinTypes and a number's class", () => {
  const toJSON = () => "public";
  class Price extends BigFloat {
    override toJSON() {
      return "public";
    }
  }
  const standard = [new Map(), new URL("http://a/"), new Date(0), Buffer.from("a")];
  for (
    const value of [...standard.map((each) => Object.assign(each, { toJSON })), new Price("1")]
  ) {
    assertEquals(dump(value, { handleUnknownTypes: builtinTypes }), '"public"');
    const options = { allowTags: true, base64Bytes: true };
    assertEquals(encode(value, { ...options, convertBlessed: true }), '"public"');
    assertEquals(failure(() => encode(value, options), "convertBlessed"), ["blessed", ""]);
    assertEquals(carried(value), "public");
  }
});

Deno.test("a quick look passes a value unless it has a method that counts under the rules", () => {
  const tags = new Freezers({}, true), method = () => {};
  const allRules: RoleRules[] = [undefined, tags].flatMap((tags) =>
    [false, true].flatMap((asyncValues) =>
      (["none", "instances", "all"] as const).map((perlMethod) => ({
        tags,
        asyncValues,
        perlMethod,
        callsInstances: true,
      }))
    )
  );
  for (const rules of allRules) {
    const methods: [PropertyKey, counts: unknown][] = [
      ["other", false],
      ["toJSON", true],
      ["TO_JSON", rules.perlMethod === "all"],
      [FREEZE, rules.tags],
      ["then", rules.asyncValues],
      [Symbol.asyncIterator, rules.asyncValues],
    ];
    for (const [name, counts] of methods) {
      const [object, array, date] = [{}, [], new Date(0)].map((it) =>
        Object.assign(it, { [name]: method })
      );
      const answers = [
        isOrdinaryContainer(object, rules),
        isOrdinaryContainer(array, rules),
        isOrdinaryDate(date, rules),
      ];
      const isPlainDate = !rules.tags && (name === "other" || name === FREEZE);
      assertEquals(
        answers,
        [!counts, !counts, isPlainDate],
        `${String(name)} ${JSON.stringify(rules)}`,
      );
      const isItself = roleOf(object!, "plain", rules) === "itself";
      if (name !== FREEZE) assertEquals(isItself, !counts);
    }
  }
});

Deno.test("a toJSON is a standard class's own only if that class's prototype has it", () => {
  const rules: RoleRules = { callsInstances: true, perlMethod: "none" };
  const disguised = new Proxy(new Date(0), { getPrototypeOf: () => Map.prototype });
  class Bytes extends Uint8Array {
    toJSON() {}
  }
  class Reader extends Date {
    override toJSON = Date.prototype.toJSON;
  }
  const own = [new Date(0), new URL("a:b"), Buffer.from("")];
  const others = [disguised, new Bytes(), new Reader(), performance];
  assertEquals([...own, ...others].map((value) => roleOf(value, kindOf(value), rules)), [
    ...own.map(() => "itself" as const),
    ...others.map(() => "toJSON" as const),
  ]);
});

Deno.test("a source is a stream, even one that has no iterator, or an iterator that is no array", () => {
  const next = () => {}, stream = new ReadableStream();
  const bare = new Proxy(stream, { has: () => false });
  const values = [bare, [].values(), Object.assign([], { next }), { next }, new Set()];
  assertEquals(values.map((value) => isSource(value, kindOf(value))), [
    true,
    true,
    false,
    false,
    false,
  ]);
});

Deno.test(
  "envalid's proxy, which throws for a name that it lacks, is a plain object",
  needs("env"),
  async () => {
    const { cleanEnv, port } = await import("npm:envalid@9.0.0");
    const env = cleanEnv({ PORT: "80" }, { PORT: port() });
    const settings = [{}, { convertBlessed: true }, { allowTags: true }, {
      replacer: (_: string, value: unknown) => value,
    }];
    for (const [name, write] of Object.entries({ ...CODERS, ...DUMPERS, ...STATE_WRITERS })) {
      for (
        const options of name in CODERS ? settings : name in DUMPERS ? [{}] : [{}, { tags: {} }]
      ) {
        const around = (
          env: object,
        ) => [{ env }, { toJSON: () => env }, { TO_JSON: undefined, inner: [env] }];
        assertEquals(
          await write(around(env), options),
          await write(around({ PORT: 80 }), options),
          name,
        );
      }
    }
  },
);

Deno.test("an error from reading toJSON, then or a TO_JSON that exists is passed on", async () => {
  const fail = () => {
    throw new RangeError("read");
  };
  const refusing = (refused: string) =>
    new Proxy({}, { get: (_, name) => name === refused ? fail() : undefined });
  const failing = Object.defineProperty({}, "TO_JSON", { get: fail });
  for (const value of [refusing("toJSON"), refusing("then"), failing]) {
    const write = async () => await CODERS.streamJson!([value], { convertBlessed: true });
    await assertRejects(write, RangeError, "read");
  }
});
