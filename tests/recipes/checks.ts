/** The recipes against their real packages. `examples_test.ts` runs this with the recipes' own deno.json. */

import { Application, type Middleware } from "@oak/oak";
import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert";
import { createHmac } from "node:crypto";
import createVento from "ventojs";
import { answerBodyErrors as freshMiddleware } from "../../examples/recipes/fresh.ts";
import { makeApp } from "../../examples/recipes/hono_api.ts";
import { answerSoFar } from "../../examples/recipes/model.ts";
import { addOrders } from "../../examples/recipes/oak.ts";
import { db, insert } from "../../examples/recipes/pglite.ts";
import { handler } from "../../examples/recipes/serve_zod.ts";
import { tags } from "../../examples/recipes/tags.ts";
import { render as renderVento } from "../../examples/recipes/vento.ts";
import { readWebhook } from "../../examples/recipes/webhook.ts";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { parseState, stateScriptTag, stringifyState } from "../../lib/state/mod.ts";
import { fromJson, toJson } from "../../mod.ts";
import { serving } from "../support/loopback.ts";
import { pause } from "../support/pause.ts";

const posting = (body: string, headers?: object) => ({
  method: "POST",
  body,
  headers: { "content-type": "application/json", ...headers },
});
const request = (body: string, headers?: object) =>
  new Request("http://shop.test/", posting(body, headers));

Deno.test("Hono keeps its cookies, headers and status, and closes an export", async () => {
  let open = 0;
  const app = makeApp(() => {
    open++;
    return new ReadableStream({
      pull: (rows) => rows.enqueue("x".repeat(999)),
      cancel: () => void open--,
    });
  });
  const outer = makeApp(() => ReadableStream.from([])).basePath("/").use(async (c, next) => {
    c.header("x-request", "7");
    await next();
  }).route("/shop", app);
  await serving((request) => outer.fetch(request), async (url) => {
    const made = await fetch(url + "shop/orders", posting('{"item":"tea"}'));
    const headers = ["set-cookie", "x-request", "content-type"].map((name) =>
      made.headers.get(name)
    );
    deepStrictEqual([made.status, headers], [201, [
      "ordered=yes; Path=/",
      "7",
      "application/json",
    ]]);
    match(await made.text(), /^{"id":1152921504606846976,"item":"tea","at":"2/);
    for (
      const [status, body] of [[422, '{"item":1}'], [400, "{"], [413, " ".repeat(2e6)]] as const
    ) {
      const refused = await fetch(url + "shop/orders", posting(body));
      const seen = [
        refused.status,
        (await refused.json()).status,
        refused.headers.get("x-request"),
      ];
      deepStrictEqual([...seen, refused.headers.get("content-type")], [
        status,
        status,
        "7",
        "application/problem+json",
      ]);
    }
    deepStrictEqual([(await fetch(url + "shop/export", { method: "HEAD" })).status, open], [
      200,
      0,
    ]);
    const reader = (await fetch(url + "shop/export")).body!.getReader();
    await reader.read();
    deepStrictEqual(open, 1);
    await reader.cancel();
    for (let tries = 0; open > 0 && tries < 200; tries++) await pause(10);
    deepStrictEqual(open, 0);
  });
});

/** An Oak app whose first middleware sets a cookie and a header, as one for sessions would. */
function oakWithSession(): Application {
  return new Application({ logErrors: false }).use(async (ctx, next) => {
    await ctx.cookies.set("session", "7");
    ctx.response.headers.set("x-request", "7");
    await next();
  });
}

/** Oak's build for npm has undici's `Request` and `Response`, so its answer is copied for Deno. */
function servingOak<T>(app: Application, work: (url: string) => Promise<T>): Promise<T> {
  return serving(async (request) => {
    const answer = (await app.handle(request as never))!;
    return new Response(await answer.text(), {
      status: answer.status,
      headers: [...answer.headers],
    });
  }, work);
}

function headOf({ status, headers }: Response) {
  return {
    status,
    type: headers.get("content-type")?.split(";")[0],
    cookies: headers.getSetCookie().map((cookie) => cookie.split(";")[0]),
    request: headers.get("x-request"),
  };
}

Deno.test("Oak keeps its cookies and headers, and answers a bad body with its problem", () => {
  const app = oakWithSession();
  addOrders(app);
  app.use(() => Promise.reject(new Error("The database is down")));
  return servingOak(app, async (url) => {
    const made = await fetch(url + "orders", posting('{"item":"tea"}'));
    deepStrictEqual(headOf(made), {
      status: 201,
      type: "application/json",
      cookies: ["session=7", "ordered=yes"],
      request: "7",
    });
    match(await made.text(), /^{"id":1152921504606846976,"item":"tea","at":"2/);

    const badBodies = [
      { status: 400, init: posting("{") },
      { status: 413, init: posting(" ".repeat(2e6)) },
      { status: 415, init: posting("{}", { "content-type": "text/plain" }) },
      { status: 422, init: posting('{"item":1}') },
    ];
    for (const { status, init } of badBodies) {
      const refused = await fetch(url + "orders", init);
      deepStrictEqual(headOf(refused), {
        status,
        type: "application/problem+json",
        cookies: ["session=7"],
        request: "7",
      });
      deepStrictEqual((await refused.json()).status, status);
    }

    const failed = await fetch(url + "other");
    deepStrictEqual([failed.status, await failed.text()], [500, "Internal Server Error"]);
  });
});

Deno.test("Oak's own request is refused, and ctx.response.with drops what was set", async () => {
  const answerOf = (route: Middleware) =>
    servingOak(oakWithSession().use(route), async (url) => {
      const response = await fetch(url, posting("1"));
      return { ...headOf(response), text: await response.text() };
    });
  const advised = await answerOf(async (ctx) => {
    ctx.response.body = await readJson(ctx.request as never).then(String, String);
  });
  match(advised.text, /^TypeError: .*Oak has it in ctx\.request\.source$/);
  const replaced = await answerOf((ctx) => ctx.response.with("[1]", { status: 201 }));
  deepStrictEqual(replaced, {
    status: 201,
    type: "text/plain",
    cookies: [],
    request: null,
    text: "[1]",
  });
});

// Fresh is only on JSR. Its middleware is a plain function of a context, and is called as one here.
Deno.test("the middleware for Fresh answers a bad body with its problem", async () => {
  const echo = (body: string, headers?: object) =>
    freshMiddleware({ next: async () => jsonResponse(await readJson(request(body, headers))) });
  deepStrictEqual(await (await echo("[9007199254740993]")).text(), "[9007199254740993]");
  const refused = await echo("[1,\n2 3]");
  const { code, line, column } = await refused.json();
  deepStrictEqual(
    [refused.status, refused.headers.get("content-type"), code, line, column],
    [400, "application/problem+json", "syntax", 2, 3],
  );
  deepStrictEqual((await echo("1", { "content-type": "text/plain" })).status, 415);
});

Deno.test("the middleware for Fresh passes other responses and errors on", async () => {
  const response = new Response("Gone", { status: 410 });
  strictEqual(await freshMiddleware({ next: () => Promise.resolve(response) }), response);
  const notFound = Object.assign(new Error("Not Found"), { status: 404 });
  await rejects(
    freshMiddleware({ next: () => Promise.reject(notFound) }),
    (error) => error === notFound,
  );
});

Deno.test("Vento needs its safe filter, and rejects what state cannot carry", async () => {
  const state = { tip: "{{ 1 + 1 }}" };
  deepStrictEqual(
    await renderVento(state),
    "<main></main>" + stateScriptTag(state, { id: "state" }),
  );
  const { content } = await createVento({ autoescape: true })
    .runString("{{ stateScriptTag(state) }}", { state, stateScriptTag });
  match(content, /^&lt;script /);
  await rejects(renderVento({ onClick() {} }), /onClick/);
});

Deno.test("an id is a 64-bit integer and nothing else, and money is not rounded", () =>
  serving(handler, async (url) => {
    const answer = async (id: string, amount: string) => {
      const response = await fetch(url, posting(`{"id":${id},"amount":${amount}}`));
      return [response.status, await response.text()];
    };
    for (
      const [id, amount] of [["1", "0.1"], ["9223372036854775807", "12345678901234567.89"]] as const
    ) {
      deepStrictEqual(await answer(id, amount), [201, `{"id":${id},"amount":${amount}}`]);
    }
    const ids = [
      "true",
      '""',
      '"1"',
      "[]",
      "null",
      "1.5",
      "0",
      "1e18",
      "1.00000000000000000001",
      "9223372036854775808",
    ];
    for (const id of ids) deepStrictEqual([id, (await answer(id, "1"))[0]], [id, 422]);
    for (
      const amount of ["0.001", "-1", "true", '"x"', '"01"', "1e999", "0.10000000000000000001"]
    ) {
      deepStrictEqual([amount, (await answer("1", amount))[0]], [amount, 422]);
    }
  }));

Deno.test("a row goes into PGlite and comes out the same", async () => {
  const row =
    '{"id":9007199254740993,"price":"12345678901234567.890","at":"2026-01-02T03:04:05.678Z",' +
    '"data":"AP8=","meta":{"n":9007199254740993,"x":0.10000000000000000001}}';
  deepStrictEqual(await (await insert(request(row))).text(), row);
  for (
    const [good, bad] of [["9007199254740993", "true"], ["AP8=", "*"], ["2026-01", "2026-13"], [
      '890"',
      '8x"',
    ]]
  ) {
    await rejects(insert(request(row.replace(good!, bad!))), { status: 422 });
  }
  deepStrictEqual((await db.query("select id from files")).rows, [{ id: 9007199254740993n }]);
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
  await rejects(answerTo(["```json\n{}"]), /Markdown fence/);
  await rejects(answerTo([], 429), /429/);
});
