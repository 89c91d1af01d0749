import { assertEquals } from "@std/assert";
import { engineJson } from "../../lib/text/engine_json.ts";
import { jsonDump } from "../../dump.ts";
import { print } from "../../lib/encode/printer.ts";
import { COMPACT, styleFor } from "../../lib/encode/style.ts";
import { toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { encode } from "../support/backends.ts";
import { common } from "../support/built_ins.ts";
import { callsOf } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";

Deno.test("layout options change only the space between tokens", () => {
  const value = [3e25, "1+1", { "a: b": "x, y" }];
  assertEquals(
    encode(value, { spaceAfter: 1, spaceBefore: 1 }),
    '[3e+25, "1+1", {"a: b" : "x, y"}]',
  );
  assertEquals(
    encode(value, { indent: 1, indentLength: 0 }),
    '[\n3e+25,\n"1+1",\n{\n"a: b":"x, y"\n}\n]\n',
  );
});

Deno.test("space gives JSON.stringify's layout", async () => {
  const space = fc.oneof(fc.nat(10), fc.constantFrom("", "\t", " \r\n", " ".repeat(12)));
  await holds(
    fc.property(any.trees(fc.oneof(common, fc.constant(undefined))), space, (value, space) => {
      assertEquals(encode([value], { space }), JSON.stringify([value], null, space));
    }),
  );
  assertEquals(
    encode([{ 9: [1n << 64n, { b: 0, a: new Set([[-0]]) }], 10: 0 }], {
      space: 1,
      canonical: true,
      allowTags: true,
    }),
    '[\n {\n  "10": 0,\n  "9": [\n   18446744073709551616,\n   {\n    "a": ("Set")[[\n     -0\n    ]],\n    "b": 0\n   }\n  ]\n }\n]',
  );
});

Deno.test("the engine writes each layout that it has, and no other", () => {
  const usesEngine = (options: object) => {
    const write = (backend: "auto" | "pure") =>
      jsonDump([[1], { a: 1 }], { pretty: true, hashSep: ": ", strNl: "", ...options, backend });
    return callsOf(engineJson, "stringify", () => assertEquals(write("auto"), write("pure")))
      .length > 0;
  };
  const own = [{ indent: "\t" }, { indent: " ".repeat(10) }, { pretty: false }];
  const others = [
    { indent: " ".repeat(11) },
    { indent: " \r" },
    { indent: "\r " },
    { indent: "" },
    { hashSep: ":" },
    { hashNl: "\r\n" },
    { arrayNl: "" },
  ];
  assertEquals([...own, ...others].filter(usesEngine), own);
  assertEquals(
    styleFor({ ...COMPACT, comma: ", ", native: true, sort: false }).engineGap,
    undefined,
  );
  assertEquals(callsOf(String.prototype, "replaceAll", () => toJson([[1]], { space: 1 })), []);
});

Deno.test("the printer does not keep the indentation of every level", () => {
  const style = styleFor({ ...COMPACT, indent: "\t ", sort: false });
  print(Array(1000).fill(0).reduce((inner) => [inner], []), style, 0);
  assertEquals(Object.keys(style.gaps).length < 500, true);
});
