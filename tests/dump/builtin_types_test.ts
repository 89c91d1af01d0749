import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { builtinTypes, jsonDump } from "../../dump.ts";

class Box {
  constructor(public content?: unknown) {}
}

Deno.test("builtinTypes writes constructor calls that evaluate to equal values", () => {
  const values = [
    new Date(5),
    new Map([[{ a: 1n }, new Set([NaN])]]),
    /a\/b/gi,
    Float64Array.of(-0, 1.5),
    BigInt64Array.of(-1n),
  ];
  const options = { handleUnknownTypes: builtinTypes, skipKeys: "secret" };
  assertEquals((0, eval)(jsonDump(values, options)), values);
  assertEquals(
    jsonDump([Buffer.from("a"), new Date(NaN), new Map([["secret", 1]]), new Box()], options),
    '[new Uint8Array([97]),new Date(NaN),new Map([]),"[Box]"]',
  );
});
