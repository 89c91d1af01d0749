/** Each server recipe inside an application that has routes, authentication and error handling. */

import { Application, type Middleware, Router } from "@oak/oak";
import compression from "compression";
import express from "express";
import { Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { HTTPException } from "hono/http-exception";
import { cloneRawRequest } from "hono/request";
import { validator } from "hono/validator";
import { deepStrictEqual, match } from "node:assert";
import { Readable } from "node:stream";
import { z } from "zod";
import * as inExpress from "../../examples/recipes/express.js";
import * as inHono from "../../examples/recipes/hono_api.ts";
import * as inOak from "../../examples/recipes/oak.ts";
import { respond } from "../../examples/recipes/page.ts";
import { handler } from "../../examples/recipes/serve_zod.ts";
import { readWebhook } from "../../examples/recipes/webhook.ts";
import { JsonBodyError, jsonResponse, readJson } from "../../lib/http/mod.ts";
import { serving } from "../support/loopback.ts";
import type { Loose } from "../support/model.ts";
import { pause } from "../support/pause.ts";
import { checkEcho, checkRefusals, postingTo } from "./stock.ts";

const AUTHORISED = { authorization: "Bearer key", "content-type": "application/json" };
const posting = (body: string, headers?: object) => ({
  method: "POST",
  body,
  headers: { ...AUTHORISED, ...headers },
});

/** The status, the header that the application's middleware sets, and the text. */
async function answerTo(url: string, init: RequestInit = { headers: AUTHORISED }) {
  const response = await fetch(url, init);
  return [
    response.status,
    response.headers.get("access-control-allow-origin"),
    await response.text(),
  ] as const;
}

/** Checks that the application works as before, and that the recipe's route answers in it. */
async function checkApplication(url: string, order: string, created: RegExp) {
  deepStrictEqual(await answerTo(url + "own"), [200, "*", "own"]);
  deepStrictEqual(await answerTo(url + "broken"), [500, "*", "handled"]);
  deepStrictEqual((await answerTo(url + "missing"))[0], 404);
  deepStrictEqual(
    (await answerTo(url + "orders", posting(order, { authorization: "Bearer no" })))[0],
    401,
  );
  match((await answerTo(url + "orders", posting(order))).join(), created);
  const badBodies = [[400, posting("{")], [413, posting(" ".repeat(2e6))], [
    415,
    posting(order, { "content-type": "text/plain" }),
  ]] as const;
  for (const [status, init] of badBodies) {
    deepStrictEqual((await answerTo(url + "orders", init)).slice(0, 2), [status, "*"]);
  }
}

/** Endless cursors, and a check that an export closes its cursor when the client leaves. */
function cursors() {
  let open = 0;
  return {
    open() {
      open++;
      return new ReadableStream({
        pull: (rows) => rows.enqueue(2n ** 60n),
        cancel: () => void open--,
      });
    },
    async check(url: string) {
      const [status] = await answerTo(url + "export", { method: "HEAD", headers: AUTHORISED });
      deepStrictEqual([status, open], [200, 0]);
      const reader = (await fetch(url + "export", { headers: AUTHORISED })).body!.getReader();
      match(
        new TextDecoder().decode((await reader.read()).value),
        /^{"rows":\[1152921504606846976,/,
      );
      deepStrictEqual(open, 1);
      await reader.cancel();
      for (let tries = 0; open > 0 && tries < 500; tries++) await pause(10);
      deepStrictEqual(open, 0);
    },
  };
}

function honoApplication(): Hono {
  return new Hono().use(cors(), bearerAuth({ token: "key" }))
    .onError((error, c) => {
      if (error instanceof JsonBodyError) return error.getResponse();
      return error instanceof HTTPException ? error.getResponse() : c.text("handled", 500);
    })
    .get("/own", (c) => c.text("own"))
    .get("/broken", () => Promise.reject(new Error("db"))) as Hono;
}

Deno.test("Hono keeps its routes, its 401 and its error handler, and closes an export", () => {
  const app = honoApplication(), rows = cursors();
  inHono.addOrders(app, rows.open);
  return serving((request) => app.fetch(request), async (url) => {
    await checkApplication(
      url,
      '{"item":"tea"}',
      /^201,\*,{"id":1152921504606846976,"item":"tea","at":"2/,
    );
    match(
      (await answerTo(url + "orders", posting('{"item":1}'))).join(),
      /^422,\*,.*"path":"\/item"/,
    );
    await rows.check(url);
  });
});

/** Compares the routes `/stock` and `/orders` of a server. */
async function checkBesideStock(url: string, usesReadJson: boolean) {
  const ours = postingTo(url + "orders", AUTHORISED);
  await checkRefusals(postingTo(url + "stock", AUTHORISED), ours, '{"item":"tea"}', usesReadJson);
  await checkEcho(ours, '{"item":"tea","id":9007199254740993}');
}

Deno.test("Hono refuses what its validator does, with the problem, and takes its own answer", () => {
  const Order = z.object({ item: z.string() });
  const check = validator("json", (value, c) => Order.safeParse(value).data ?? c.body(null, 422));
  const app = new Hono().use(cors()).post("/stock", check, (c) => c.json(c.req.valid("json")));
  inHono.addOrders(app as Hono, cursors().open);
  return serving((request) => app.fetch(request), async (url) => {
    match((await answerTo(url + "orders", posting("[1,]"))).join(), /^400,\*,.*"column":4/);
    await checkBesideStock(url, true);
  });
});

Deno.test("the recipes on a standard request work as routes of an application", () => {
  const app = honoApplication().post("/orders", (c) => handler(c.req.raw)).post(
    "/hook",
    (c) =>
      readWebhook(c.req.raw, "secret").then(() => c.text("read"), (error) => error.getResponse()),
  );
  return serving((request) => app.fetch(request), async (url) => {
    await checkApplication(url, '{"id":1,"amount":2}', /^201,\*,{"id":"1","amount":"2"}$/);
    deepStrictEqual((await answerTo(url + "hook", posting("1"))).slice(0, 2), [403, "*"]);
  });
});

Deno.test("after a validator of Hono's, the body is read from a clone", async () => {
  const app = new Hono().post(
    "/",
    validator("json", (value) => value),
    async (c) => jsonResponse(await readJson(await cloneRawRequest(c.req))),
  );
  deepStrictEqual(
    await (await app.request("/", posting("[9007199254740993]"))).text(),
    "[9007199254740993]",
  );
});

Deno.test("a route of Hono's that returns jsonResponse loses what its context has set", async () => {
  const app = new Hono().get("/:way", (c) => {
    setCookie(c, "a", "b");
    c.header("x-own", "1");
    c.status(201);
    return c.req.param("way") === "context" ? c.body("1") : jsonResponse(1);
  });
  async function kept(path: string) {
    const { status, headers } = await app.request(path);
    return [status, headers.has("set-cookie"), headers.has("x-own")];
  }
  deepStrictEqual(await kept("/context"), [201, true, true]);
  deepStrictEqual(await kept("/response"), [200, false, false]);
});

async function servingExpress<T>(app: Loose, work: (url: string) => Promise<T>): Promise<T> {
  const server = await new Promise<Loose>((resolve) => {
    const listening = app.listen(0, "127.0.0.1", () => resolve(listening));
  });
  try {
    return await work(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}

Deno.test("Express's compression and Hono's etag hold a streamed page until its end", async () => {
  let comments: PromiseWithResolvers<void>, isEnding: boolean;
  const page = () => respond(new Request("http://shop.test/"), { comments: comments.promise });
  async function isHeld(url: string) {
    [comments, isEnding] = [Promise.withResolvers(), false];
    const timer = setTimeout(() => (isEnding = true, comments.resolve()), 1500);
    const reader = (await fetch(url)).body!.getReader();
    await reader.read();
    clearTimeout(timer);
    comments.resolve();
    await reader.cancel();
    return isEnding;
  }
  const check = async (url: string) =>
    deepStrictEqual([await isHeld(url + "plain"), await isHeld(url + "held")], [false, true]);
  const hono = new Hono().use("/held", etag()).get("*", page);
  await serving((request) => hono.fetch(request), check);
  const send = (_req: Loose, res: Loose) => Readable.from(page().body!).pipe(res.type("html"));
  await servingExpress(express().use("/held", compression()).use(send), check);
});

Deno.test("Express keeps its routes, its parser and its error handler, and closes an export", async () => {
  const app = express(), rows = cursors(), { error } = console;
  app.use((
    _req: Loose,
    res: Loose,
    next: Loose,
  ) => (res.set("access-control-allow-origin", "*"), next()));
  app.post("/orders", inExpress.keepBytes);
  app.use(express.json(), express.urlencoded());
  app.use((req: Loose, res: Loose, next: Loose) =>
    req.get("authorization") === "Bearer key" ? next() : res.sendStatus(401)
  );
  app.get("/own", (_req: Loose, res: Loose) => res.send("own"));
  app.get("/broken", () => Promise.reject(new Error("db")));
  app.post("/orders/parsed", (req: Loose, res: Loose) => res.send(jsonResponse(req.body.a.length)));
  inExpress.addOrders(app, rows.open);
  app.use((error: Loose, _req: Loose, res: Loose, _next: Loose) =>
    res.status(error.status ?? 500).send("handled")
  );
  console.error = () => {};
  await servingExpress(app, async (url) => {
    await checkApplication(url, '{"id":9007199254740993}', /^201,\*,{"id":9007199254740993}$/);
    for (const bad of ["", "[".repeat(512) + "]".repeat(512)]) {
      deepStrictEqual((await answerTo(url + "orders", posting(bad)))[0], 400);
    }
    const form = posting("a=1", { "content-type": "application/x-www-form-urlencoded" });
    deepStrictEqual((await answerTo(url + "orders", form))[0], 415);
    // The application's own route still gets a parsed body, and a `Response` is no body for Express.
    deepStrictEqual(await answerTo(url + "orders/parsed", posting('{"a":[]}')), [200, "*", "{}"]);
    await rows.check(url);
  }).finally(() => console.error = error);
});

Deno.test("Express refuses what express.json() does, and takes its own answer", () => {
  const app = express().post("/orders", inExpress.keepBytes).use(express.json());
  app.post(
    "/stock",
    (req: Loose, res: Loose) => req.body ? res.json(req.body) : res.sendStatus(415),
  );
  inExpress.addOrders(app, cursors().open);
  app.use((error: Loose, _req: Loose, res: Loose, _next: Loose) => res.sendStatus(error.status));
  return servingExpress(app, (url) => checkBesideStock(url, false));
});

/** Serves Oak. Its build for npm has undici's `Response`, so each answer is copied for Deno. */
function servingOak<T>(routes: Middleware, work: (url: string) => Promise<T>): Promise<T> {
  const app = new Application({ logErrors: false }).use(async (ctx, next) => {
    ctx.response.headers.set("access-control-allow-origin", "*");
    try {
      if (ctx.request.headers.get("authorization") !== "Bearer key") ctx.throw(401);
      await next();
    } catch (error) {
      Object.assign(ctx.response, { status: (error as Loose).status ?? 500, body: "handled" });
    }
  }).use(routes);
  return serving(async (request) => {
    const answer = (await app.handle(request as never))!;
    return new Response(await answer.text(), {
      status: answer.status,
      headers: [...answer.headers],
    });
  }, work);
}

Deno.test("Oak keeps its routes, its 401 and its error handler", () => {
  const router = new Router().get("/own", (ctx) => ctx.response.body = "own")
    .get("/broken", () => Promise.reject(new Error("db")));
  inOak.addOrders(router);
  return servingOak(
    router.routes(),
    (url) => checkApplication(url, "[9007199254740993]", /^201,\*,\[9007199254740993]$/),
  );
});

Deno.test("Oak refuses what its own reader does, and takes its own answer", () => {
  const router = new Router().post("/stock", async ({ request, response }) => {
    response.body = [await request.body.json()];
  });
  inOak.addOrders(router);
  return servingOak(router.routes(), (url) => checkBesideStock(url, true));
});

Deno.test("Oak's own request is refused, and Oak takes no Response as a body", async () => {
  const answerOf = (route: Middleware) => servingOak(route, (url) => answerTo(url, posting("1")));
  const [, , advised] = await answerOf(async (ctx) => {
    ctx.response.body = await readJson(ctx.request as never).then(String, String);
  });
  match(advised, /^TypeError: .*Oak has it in ctx\.request\.source$/);
  deepStrictEqual(await answerOf((ctx) => ctx.response.body = jsonResponse([1])), [200, "*", "{}"]);
  deepStrictEqual(await answerOf((ctx) => ctx.response.with("[1]", { status: 201 })), [
    201,
    null,
    "[1]",
  ]);
});
