import { assertEquals } from "@std/assert";
import { run } from "./support/process.ts";
import { LONG } from "./support/scope.ts";

Deno.test("with shrink, one string does not keep its document in memory", LONG, async () => {
  const program = `import { fromJson } from "${import.meta.resolve("../mod.ts")}";
    const read = (options) => fromJson('["a string that is a slice",1.0000000000000001,"' + "x".repeat(5e7) + '"]', options).slice(0, 2);
    const held = () => (gc(), Deno.memoryUsage().heapUsed + Deno.memoryUsage().external > 4e7);
    const kept = [read({ shrink: true }), read({ shrink: true, backend: "pure", allowBignum: true })];
    const withShrink = held();
    kept.push(read({ backend: "pure" }));
    console.log(JSON.stringify([withShrink, held(), kept.length]));`;
  const output = await run(Deno.execPath(), ["eval", "--v8-flags=--expose-gc", program]);
  assertEquals(JSON.parse(output), [false, true, 3]);
});
