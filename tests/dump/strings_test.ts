import { assertEquals, assertThrows } from "@std/assert";
import { builtinTypes, JsonDump } from "../../dump.ts";
import { dump } from "../support/backends.ts";

Deno.test("tags are split in any letter case, whatever follows them", () => {
  assertEquals(dump({ bio: "a</ScRiPt ><i>b" }), '{"bio":"a</ScRiP"+"t ><i>b"}');
  assertEquals(dump(["<!-- x", "<script y", "-->"]), '["<!-"+"- x","<scrip"+"t y","--"+">"]');
});

Deno.test("keys are escaped in place of being split, and never wrapped", () => {
  assertEquals(dump({ "</script><b>-->": 1 }), '{"\\u003c/script><b>--\\u003e":1}');
  const key = "k".repeat(80) + "\nk";
  assertEquals(dump({ [key]: 1 }, { pretty: true }), `{\n  ${JSON.stringify(key)} : 1\n}`);
});

Deno.test("a string is wrapped when it is longer than 80, counting a newline as one", () => {
  const line = "😀".repeat(78);
  assertEquals(dump(`${line}\nb`, { pretty: true }), `"${line}\\nb"`);
  assertEquals(dump(`${line}\n\\`, { pretty: true }), `"${line}\\n"\n  +"\\\\"`);
  assertEquals(dump(`${line}\\nbb`, { pretty: true }), `"${line}\\\\nbb"`);
});

Deno.test("no side path skips the escaper", () => {
  class Note {
    toJSON = () => "</script>";
  }
  assertEquals(
    dump([new Note(), () => "</script>"], { playCoderefs: true }),
    '["</scrip"+"t>","</scrip"+"t>"]',
  );
  const sides = [new URL("data:,</script>"), new RegExp("[</script>]", "i")];
  assertEquals(
    dump(sides, { handleUnknownTypes: builtinTypes }),
    '[new URL("data:,</scrip"+"t>"),new RegExp("[</scrip"+"t>]","i")]',
  );
});

Deno.test("jsEscape takes scalars only", () => {
  const dumper = new JsonDump({ single_quote: 1 });
  assertEquals([dumper.jsEscape("it's"), dumper.jsEscape(1.5), dumper.jsEscape(null)], [
    "'it\\'s'",
    "1.5",
    "null",
  ]);
  assertThrows(() => dumper.jsEscape({} as never), TypeError, "scalar");
});
