/** The recipes against their real packages. `examples_test.ts` runs this with the recipes' own deno.json. */

import { deepStrictEqual, ok, rejects, throws } from "node:assert";
import { createHmac } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import { z } from "zod";
import { forLog } from "../../examples/recipes/circular.ts";
import * as inDeno from "../../examples/recipes/files_deno.ts";
import * as inNode from "../../examples/recipes/files_node.js";
import { answerSoFar } from "../../examples/recipes/model.ts";
import { db, insert } from "../../examples/recipes/pglite.ts";
import { handler } from "../../examples/recipes/serve_zod.ts";
import { tags } from "../../examples/recipes/tags.ts";
import { readWebhook } from "../../examples/recipes/webhook.ts";
import { parseState, stringifyState } from "../../lib/state/mod.ts";
import { fromJson, toJson } from "../../mod.ts";
import { serving } from "../support/loopback.ts";
import { inTempDir } from "../support/package.ts";
import "./fastify.ts";
import "./frameworks.ts";
import { checkEcho, checkRefusals, type Post } from "./stock.ts";
import "./templates.ts";
import "./trpc.ts";

const posting = (body: string, headers?: object) => ({
  method: "POST",
  body,
  headers: { "content-type": "application/json", ...headers },
});
const request = (body: string, headers?: object) =>
  new Request("http://shop.test/", posting(body, headers));

Deno.test("an id is a 64-bit integer, bare or quoted, and money is not rounded", () =>
  serving(handler, async (url) => {
    const answer = async (id: string, amount: string) => {
      const response = await fetch(url, posting(`{"id":${id},"amount":${amount}}`));
      return [response.status, await response.json()];
    };
    const payments = [["1", "19.90"], ["9223372036854775807", "12345678901234567.89"]] as const;
    for (const [id, amount] of payments) {
      deepStrictEqual(await answer(id, amount), [201, { id, amount }]);
      deepStrictEqual(await answer(`"${id}"`, `"${amount}"`), [201, { id, amount }]);
    }
    const numbers = ["0", "-1", "1.5", "1e18", "1.00000000000000000001", "9223372036854775808"];
    const others = ["true", '""', '" 1"', '"0x1"', '"01"', "[]", "[1]", "null"];
    for (const id of [...numbers, ...numbers.map((each) => `"${each}"`), ...others]) {
      deepStrictEqual([id, (await answer(id, "1"))[0]], [id, 422]);
    }
    deepStrictEqual((await answer("{", "1"))[0], 400);
    for (
      const amount of ["0.001", "-1", "true", '"x"', '"01"', "1e999", "0.10000000000000000001"]
    ) {
      deepStrictEqual([amount, (await answer("1", amount))[0]], [amount, 422]);
    }
  }));

/** A route that calls `request.json()`, and then checks the value with `schema`. */
const stockRoute = (schema: z.ZodType): Post => (body, headers) =>
  new Request("http://shop.test/", { method: "POST", body, headers }).json()
    .then((value) => Response.json(schema.parse(value))).catch(() => Response.error());

const callingWith = (handle: typeof handler): Post => (body, headers) =>
  handle(new Request("http://shop.test/", { method: "POST", body, headers }));

Deno.test("the route for payments refuses what request.json() does, and takes its own answer", async () => {
  const stock = stockRoute(z.object({ id: z.int(), amount: z.number() }));
  await checkRefusals(stock, callingWith(handler), '{"id":1,"amount":2}', true);
  await checkEcho(callingWith(handler), '{"id":9007199254740993,"amount":19.90}');
});

Deno.test("a row goes into PGlite and comes out the same", async () => {
  const row =
    '{"id":9007199254740993,"price":"12345678901234567.890","at":"2026-01-02T03:04:05.678Z",' +
    '"data":"AP8=","meta":{"n":9007199254740993,"x":0.10000000000000000001}}';
  deepStrictEqual(await (await insert(request(row))).text(), row);
  const refusals = [
    [409, "", ""],
    [400, "{", ""],
    [400, '"n":9007199254740993', '"id":1.5'],
    [422, "9007199254740993", "true"],
    [422, "AP8=", "*"],
    [422, "2026-01", "2026-13"],
    [422, "2026", "0001"],
    [422, "2026-01-02T03:04:05.678Z", "1970-01-01T00:00:00+01:00"],
    [422, '890"', '8x"'],
    [422, '"n"', '"\\u0000"'],
    [422, '"n"', '"\\ud800"'],
    [422, "0.10000000000000000001", "1e999999"],
  ] as const;
  for (const [status, good, bad] of refusals) {
    deepStrictEqual([bad, (await insert(request(row.replace(good, bad)))).status], [bad, status]);
  }
  deepStrictEqual((await db.query("select id from files")).rows, [{ id: 9007199254740993n }]);

  // An id can be stored only once, so each request starts with an empty table.
  const ours: Post = (...sent) =>
    db.exec("delete from files").then(() => callingWith(insert)(...sent));
  await checkRefusals(stockRoute(z.object({ id: z.number() })), ours, row, true);
  await checkEcho(ours, row.replace("678Z", "678901+02:00"));
  await db.close();
});

Deno.test("a webhook is read only if its raw body is signed", async () => {
  const body = '{ "id": 9007199254740993 }';
  const signed = (text: string, secret: string) => ({
    "x-hub-signature-256": "sha256=" + createHmac("sha256", secret).update(text).digest("hex"),
  });
  deepStrictEqual(await readWebhook(request(body, signed(body, "s")), "s"), {
    id: 9007199254740993n,
  });
  const forged = [
    {},
    { "x-hub-signature-256": "sha256=zz" },
    signed(body, "t"),
    signed(body.replace(" ", ""), "s"),
  ];
  for (const headers of forged) {
    await rejects(readWebhook(request(body, headers), "s"), { status: 403 });
  }
  await rejects(readWebhook(request(""), "s"), { status: 403 });
  await rejects(readWebhook(request("{", signed("{", "s")), "s"), { status: 400 });
});

Deno.test("the tags carry a decimal, an ObjectId and an error's code", () => {
  const text =
    '[("Decimal")["0.10000000000000000001"],("ObjectId")["507f1f77bcf86cd799439011"],("CodedError")["gone","ENOENT"]]';
  const options = { allowTags: true, tags }, values = fromJson(text, options) as object[];
  deepStrictEqual(values.map(({ constructor }) => constructor.name), [
    "Decimal",
    "ObjectId",
    "Error",
  ]);
  deepStrictEqual(toJson(parseState(stringifyState(values, { tags }), { tags }), options), text);
  ok(
    parseState(stringifyState(new RangeError("no code"), { tags }), { tags }) instanceof RangeError,
  );
  for (const name of ["Decimal", "ObjectId"]) {
    throws(() => parseState(`[1,["~","tag","${name}","x"],"~"]`, { tags }), SyntaxError);
  }
});

Deno.test("a model's answer grows, and one that is cut off or refused is an error", async () => {
  const answerTo = (deltas: string[], status = 200) => {
    const events = [
      ": ping\n\n",
      "data: {}\n\n",
      ...deltas.map((delta) => `data: ${toJson({ delta })}\n\n`),
      "data: [DONE]\n\n",
    ];
    const mock = () =>
      new Response(ReadableStream.from(events).pipeThrough(new TextEncoderStream()), { status });
    return serving(mock, async (url) => {
      const response = await fetch(url);
      if (!response.ok) await response.text();
      return Array.fromAsync(answerSoFar(response));
    });
  };
  deepStrictEqual(await answerTo(["{", '"title":"Te', 'a"}']), [{}, { title: "Te" }, {
    title: "Tea",
  }]);
  await rejects(answerTo(['{"title":"Te']), { code: "truncated" });
  const json = '{\n  "code": "\\n```js\\n"\n}', fence = "```";
  const fenced = `See [1]:\n${fence}json\n${json}\n  ${fence}\nDone [2].`;
  const draft = `${fence}\n{"draft":1}\n${fence}\n`;
  const wrapped = [
    ` <think>\n{a} [b]${draft}</think>${fenced}`,
    `<think></think>\n<think>a</think>${json}`,
  ];
  for (const cut of [(text: string) => [text], (text: string) => [...text]]) {
    for (const text of [json, fenced, ...wrapped]) {
      deepStrictEqual((await answerTo(cut(text))).at(-1), JSON.parse(json));
    }
    for (const text of ["<think>{}", `\n<think>${draft}`, "I cannot, see [1]"]) {
      await rejects(answerTo(cut(text)), /no JSON/);
    }
    for (const text of [`${draft}</think>${json}`, draft + fenced]) {
      await rejects(answerTo(cut(text)), /second part/);
    }
    await rejects(answerTo(cut(`${fence}\n[\n1,\nx]`)), { code: "syntax", line: 3 });
  }
  await rejects(answerTo([], 429), /429/);
});

Deno.test("a log marks a cycle, and not an object that is only shared", () => {
  class Job {
    self = this;
    byName = new Map<string, unknown>();
    model = { toJSON: () => ({ again: this.model }) };
  }
  const job = new Job(), shared = { at: new Date(0) };
  job.byName.set("map", job.byName);
  const twice = { at: "1970-01-01T00:00:00.000Z" };
  deepStrictEqual(JSON.parse(forLog({ job, a: shared, b: [shared, { shared }], f() {}, n: 1n })), {
    job: { self: "[Circular]", byName: { map: "[Circular]" }, model: { again: "[Circular]" } },
    a: twice,
    b: [twice, { shared: twice }],
    f: null,
    n: 1,
  });
  const parent = { child: { toJSON: (): unknown => parent } };
  deepStrictEqual(forLog(parent), '{"child":"[Circular]"}');
  deepStrictEqual(forLog([{ toJSON: () => parent }]), '[{"child":"[Circular]"}]');
});

Deno.test("gzipped lines are written and read, and a damaged file is an error", () =>
  inTempDir(async (folder) => {
    const rows = Array.from({ length: 5000 }, (_, i) => ({ id: 2n ** 60n + BigInt(i) }));
    const lines = rows.map(({ id }) => `{"id":${id}}\n`).join(""), path = `${folder}/rows.jsonl.gz`;
    async function readInNode() {
      const all: unknown[] = [];
      await inNode.forEachRow(path, (row: unknown) => all.push(row));
      return all;
    }
    const readInDeno = async () => Array.fromAsync(await inDeno.readRows<{ id: bigint }>(path));
    for (const [{ writeRows }, read] of [[inDeno, readInDeno], [inNode, readInNode]] as const) {
      await writeRows(path, ReadableStream.from(rows));
      deepStrictEqual([String(gunzipSync(Deno.readFileSync(path))), await read()], [lines, rows]);
      Deno.writeFileSync(path, gzipSync(lines).subarray(0, 999));
      await rejects(read());
      Deno.writeFileSync(path, gzipSync(`${lines}x\n`));
      await rejects(read(), { code: "syntax", line: 5001 });
    }
    Deno.writeFileSync(path, Uint8Array.of(...gzipSync("1\n"), ...gzipSync("2\n")));
    deepStrictEqual(await readInNode(), [1, 2]);
    await rejects(readInDeno());
  }));
