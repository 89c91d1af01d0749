import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { pathToFileURL } from "node:url";
import { engineJson } from "../../lib/text/engine_json.ts";
import { BigFloat, fromJson } from "../../mod.ts";
import { dump, encode } from "../support/backends.ts";
import { withProperty } from "../support/engine.ts";
import { inTempDir, ROOT } from "../support/package.ts";
import { run } from "../support/process.ts";
import { needs } from "../support/scope.ts";
import { carried } from "../support/state.ts";

Deno.test("a BigFloat is one leaf that keeps its digits", () => {
  const filter = spy(() => undefined);
  const options = { allowBignum: true, filterJsonObject: filter };
  const value = fromJson('{"b":1.10,"a":[1e999,7]}', options);
  assertSpyCalls(filter, 1);
  assertEquals(value, { b: new BigFloat("1.10"), a: [new BigFloat("1e999"), 7] });
  assertEquals(encode(value, { canonical: true }), '{"a":[1e999,7],"b":1.10}');
  assertEquals(`${new BigFloat("1.50")} ${+new BigFloat("1.50")}`, "1.50 1.5");
  assertThrows(() => new BigFloat("1;alert(1)"), TypeError, "JSON number");
});

Deno.test(
  "a BigFloat from a second copy of the package is a BigFloat",
  needs("read", "write", "run"),
  () =>
    inTempDir(async (folder) => {
      await run("cp", ["-r", `${ROOT}lib`, folder]);
      const other = await import(pathToFileURL(`${folder}/lib/values/big_float.ts`).href);
      const value = [new other.BigFloat("1.10")];
      assert(!(value[0] instanceof BigFloat));
      for (const write of [encode, dump]) assertEquals(write(value), "[1.10]");
      assertEquals(carried(value), [new BigFloat("1.10")]);
    }),
);

Deno.test("a BigFloat takes only a string, and gives it to an engine that has no raw JSON", () => {
  assertThrows(() => new BigFloat(1 as never), TypeError, "the text of a JSON number");
  withProperty(engineJson, "rawJSON", { value: undefined }, () => {
    assertEquals(JSON.stringify(new BigFloat("1.0")), '"1.0"');
  });
});
