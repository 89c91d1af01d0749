/** The Fastify recipe, inside an application that has other routes and authentication. */

import Fastify from "fastify";
import { deepStrictEqual, match } from "node:assert";
import { users } from "../../examples/recipes/fastify.ts";
import { parse, stringify } from "../../mod.ts";
import { checkEcho, checkRefusals, postingTo } from "./stock.ts";

const find = (id: bigint) => Promise.resolve({ id, name: "Ann", passwordHash: "secret" });

async function post(app: ReturnType<typeof Fastify>, url: string, body: string, headers = {}) {
  headers = { authorization: "key", "content-type": "application/json", ...headers };
  const { statusCode, body: text } = await app.inject({ method: "POST", url, body, headers });
  return [statusCode, text] as const;
}

Deno.test("Fastify keeps ids exact, filters by its schema, and keeps its other routes", async () => {
  const app = Fastify().addHook("onRequest", async (request, reply) => {
    if (request.headers.authorization !== "key") await reply.code(401).send();
  }).post("/own", ({ body }) => body).register(users(find));
  for (const id of ["1", "9223372036854775807"]) {
    deepStrictEqual(await post(app, "/users", `{"id":${id}}`), [200, `{"id":${id},"name":"Ann"}`]);
  }
  deepStrictEqual(await post(app, "/own", '{"id":1}'), [200, '{"id":1}']);
  for (const body of ["", "{", "[]", "{}", '{"id":1.5}', '{"id":true}', '{"id":-1}']) {
    deepStrictEqual([body, (await post(app, "/users", body))[0]], [body, 400]);
  }
  match((await post(app, "/users", "[1,]"))[1], /"Bad JSON at line 1, column 4"/);
  deepStrictEqual((await post(app, "/users", " ".repeat(2e6)))[0], 413);
  deepStrictEqual((await post(app, "/users", "1", { "content-type": "text/xml" }))[0], 415);
  deepStrictEqual((await post(app, "/users", "1", { authorization: "no" }))[0], 401);
  await app.close();
});

Deno.test("a reply serializer sends hidden fields, and Ajv refuses a bigint", async () => {
  const app = Fastify().setReplySerializer((value) => stringify(value)).register(users(find));
  app.addContentTypeParser("text/json", { parseAs: "string" }, (_request, text, done) => {
    done(null, parse(text as string));
  });
  app.post("/integer", { schema: { body: { type: "integer" } } }, () => "accepted");
  match((await post(app, "/users", '{"id":1}'))[1], /secret/);
  const statusOf = async (body: string) =>
    (await post(app, "/integer", body, { "content-type": "text/json" }))[0];
  deepStrictEqual([await statusOf("1"), await statusOf("9007199254740993")], [200, 400]);
  await app.close();
});

Deno.test("Fastify refuses what its own parser does, and takes its own answer", async () => {
  const schema = { body: { type: "object", required: ["id"] } };
  const app = Fastify({ forceCloseConnections: true })
    .post("/stock", { schema }, ({ body }) => body).register(users(find));
  const url = await app.listen({ host: "127.0.0.1", port: 0 });
  try {
    const poisoned = '{"id":1,"__proto__":{"admin":true}}';
    deepStrictEqual((await post(app, "/stock", poisoned))[0], 400);
    await checkRefusals(postingTo(url + "/stock"), postingTo(url + "/users"), '{"id":1}');
    await checkEcho(postingTo(url + "/users"), '{"id":9007199254740993}');
  } finally {
    await app.close();
  }
});

Deno.test("Fastify's serializer writes a bigint exactly only as an integer or a string", async () => {
  async function sent(id?: object) {
    const schema = id ? { response: { 200: { type: "object", properties: { id } } } } : {};
    await using app = Fastify().post("/", { schema }, () => ({ id: 9007199254740993n }));
    const [status, text] = await post(app, "/", "{}");
    return status === 200 ? text : status;
  }
  deepStrictEqual(await sent({ type: "integer" }), '{"id":9007199254740993}');
  deepStrictEqual(await sent({ type: "string" }), '{"id":"9007199254740993"}');
  deepStrictEqual(await sent({ type: "number" }), '{"id":9007199254740992}');
  deepStrictEqual(await sent({ anyOf: [{ type: "integer" }, { type: "null" }] }), 500);
  deepStrictEqual(await sent(), 500);
});
