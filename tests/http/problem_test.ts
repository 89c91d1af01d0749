import { assert, assertEquals } from "@std/assert";
import { JsonDecodeError, JsonXS } from "../../mod.ts";
import { REFUSED } from "../support/cases.ts";
import { valibot as v, z } from "../support/npm.ts";
import { post, refusal } from "../support/requests.ts";

Deno.test("a problem says what and where, and names none of the server's options", async () => {
  const error = await refusal(post("[1,\n2,]")), response = error.getResponse();
  assert(error.cause instanceof JsonDecodeError && error.message.includes("relaxed"));
  assertEquals(response.headers.get("content-type"), "application/problem+json");
  assertEquals(await response.json(), {
    type: "about:blank",
    title: "Bad Request",
    status: 400,
    detail: 'Cannot decode JSON: expected a value at line 2, column 3, found "]"',
    code: "syntax",
    offset: 6,
    line: 2,
    column: 3,
  });
  const names = new RegExp(
    `option|decodePrefix|\\b(${Object.keys(new JsonXS().property()).join("|")})\\b`,
  );
  const errors = [
    await refusal(post("1", { "content-type": "text/plain" })),
    await refusal(post("NaN")),
  ];
  for (const [text, , , , options] of REFUSED) {
    if (!text.startsWith("\ufeff")) errors.push(await refusal(post(text), options));
  }
  for (const error of errors) {
    const text = await error.getResponse().text();
    assert(!names.test(text), text);
  }
});

Deno.test("a problem is at most 64 KiB, however long the keys and the messages", async () => {
  const schemas = [
    z.record(z.string(), z.array(z.string())),
    v.record(v.string(), v.array(v.string())),
  ];
  for (const key of ["k".repeat(50_000), "\u0001~".repeat(60_000), "k".repeat(700)]) {
    for (const schema of schemas) {
      const error = await refusal(post(JSON.stringify({ [key]: Array(2500).fill(0) })), { schema });
      const bytes = await error.getResponse().bytes(),
        { issues } = JSON.parse(new TextDecoder().decode(bytes));
      const path = `/${key.replaceAll("~", "~0")}/`;
      assertEquals([error.issues.length, error.issues[2499]!.path], [2500, path + 2499]);
      assertEquals(issues[0].path, key.length > 60_000 ? "" : path + 0);
      assert(JSON.stringify(error).length < 2e6, "a logger would write every path");
      assert(bytes.length <= 65_536 && error.message.length < 400, String(bytes.length));
    }
  }
  const echoing = await refusal(post(JSON.stringify("\u0001".repeat(100_000))), {
    schema: v.number(),
  });
  assert((await echoing.getResponse().bytes()).length <= 65_536);
});
