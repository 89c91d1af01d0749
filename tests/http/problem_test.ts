import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { invalidBody } from "../../lib/http/error.ts";
import { JsonBodyError } from "../../lib/http/mod.ts";
import { clipped, problemText } from "../../lib/http/problem.ts";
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

Deno.test("the sender gets plain advice, and a message of the program's as it is", async () => {
  const error = await refusal(post('"\\q"')), { cause } = error;
  const detailOf = async (it: JsonBodyError) => (await it.getResponse().json()).detail;
  assertStringIncludes(await detailOf(error), "; to keep a backslash, double it");
  assertEquals(await detailOf(new JsonBodyError("Bad order", 400, { cause })), "Bad order");
});

Deno.test("a message names the first issue's place, and the path stops where no pointer can go", () => {
  const paths = [[], ["a", { key: 0 }, "b/"], ["a", null, "b"], ["a", { key: undefined }, "b"]];
  const messages = paths.map((path) =>
    invalidBody([{ path: path as never, message: "bad" }], "").message
  );
  const places = ["the top level", "/a/0/b~1", "/a", "/a"];
  assertEquals(messages, places.map((place) => `The body is not valid at ${place}: bad`));
  assertEquals(invalidBody([], "").message, "The body is not valid");
});

Deno.test("past 1,048,576 characters of issues, the rest are made only when they are asked for", () => {
  for (const [count, isListed] of [[1024, true], [2000, false]] as const) {
    let made = 0;
    const issue = {
      message: "x".repeat(1022),
      get path() {
        return made++, ["a"];
      },
    };
    const error = invalidBody(Array(count).fill(issue), "");
    assertEquals([Object.keys(error).includes("issues"), made], [isListed, Math.min(count, 1025)]);
    assertEquals(error.issues.length, count);
  }
});

Deno.test("an issue is shortened only as far as it must be", () => {
  const sent = (path: string, length: number) =>
    JSON.parse(problemText({}, [{ path, message: "m".repeat(length) }])).issues[0];
  const exact = "/a/" + "k".repeat(2997), paths = [exact, exact + "k", "/" + "k".repeat(3000)];
  assertEquals(paths.map((path) => sent(path, 70_000).path), [exact, "/a", ""]);
  assertEquals([clipped("abc", 3), clipped("abcd", 3)], ["abc", "abc..."]);
  const room = 65_536 - '{"issues":[{"path":"","message":""},]}'.length;
  assertEquals([room, room + 1].map((length) => sent("", length).message.length), [room, 3003]);
});

Deno.test("the message for a response that has failed begins with its status, even from a schema", async () => {
  const answer = (body: string, status: number) => new Response(body, { status });
  const schema = z.object({ id: z.number() });
  const limited = await refusal(answer('{"error":"slow down"}', 429), { schema });
  assertEquals([limited.status, limited.issues[0]!.path], [422, "/id"]);
  assert(limited.message.startsWith("429: The body is not valid at /id: "), limited.message);
  assert((await refusal(answer("{}", 200), { schema })).message.startsWith("The body"));
  assert((await refusal(answer("", 502), { schema })).message.startsWith("502: Cannot decode"));
});
