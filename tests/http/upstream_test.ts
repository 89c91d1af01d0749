// deno-lint-ignore-file no-import-prefix
/** Reading and passing on another server's answer, over real connections. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { createServer, type RequestListener } from "node:http";
import { Readable } from "node:stream";
import { Hono } from "npm:hono@5.0.3";
import { hc } from "npm:hono@5.0.3/client";
import { JsonBodyError, jsonResponse, readJson } from "../../lib/http/mod.ts";
import { JsonDecodeError } from "../../mod.ts";
import type { Loose } from "../support/model.ts";
import { refusal } from "../support/requests.ts";
import { needs } from "../support/scope.ts";

async function withServer(listener: RequestListener, work: (url: string) => Promise<void>) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    await work(`http://127.0.0.1:${(server.address() as Loose).port}`);
  } finally {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  }
}

const upstream: RequestListener = ({ url }, response) => {
  if (url === "/502") response.writeHead(502, { "content-type": "text/html" }).end("<html>");
  else if (url === "/404") response.writeHead(404).end();
  else if (url === "/409") {
    response.writeHead(409, "Taken", { "x-id": "7" }).end("[9007199254740993]");
  } else response.writeHead(200).write("[1,", () => url === "/gone" && response.destroy());
};

Deno.test(
  "the status of a failed response leads the message",
  needs("net"),
  () =>
    withServer(upstream, async (url) => {
      for (
        const [path, start] of [["/502", "502 Bad Gateway: Cannot"], [
          "/404",
          "404 Not Found: Cannot",
        ]]
      ) {
        const { message, status, cause } = await refusal(await fetch(url + path));
        assert(message.startsWith(start!), message);
        assertEquals([status, cause instanceof JsonDecodeError], [400, true]);
      }
      const tooLarge = await refusal(await fetch(`${url}/502`), { maxSize: 1 });
      assertEquals([tooLarge.status, tooLarge.message.slice(0, 3), "cause" in tooLarge], [
        413,
        "502",
        false,
      ]);
      assert(!(await tooLarge.getResponse().text()).includes("maxSize"));
      assert((await refusal(new Response("x"))).message.startsWith("Cannot"));
      assert(
        (await refusal(await fetch(`${url}/409`), { verify: () => false })).message.startsWith(
          "The body",
        ),
      );
      assertEquals(await readJson(await fetch(`${url}/409`)), [9007199254740993n]);
    }),
);

Deno.test(
  "the message says what has cut a body off",
  needs("net"),
  () =>
    withServer(upstream, async (url) => {
      async function cutBy(path: string, stop: (controller: AbortController) => void) {
        const controller = new AbortController();
        const reading = fetch(url + path, controller).then((
          response,
        ) => (stop(controller), readJson(response)));
        const { status, message, cause } = await assertRejects(() => reading, JsonBodyError);
        return [status, message.replace("The body was cut off ", ""), (cause as Error).name];
      }
      assertEquals(await cutBy("/stall", (it) => it.abort()), [
        400,
        "by an abort before its end",
        "AbortError",
      ]);
      assertEquals(
        await cutBy("/stall", (it) => {
          const timeout = AbortSignal.timeout(20);
          timeout.onabort = () => it.abort(timeout.reason);
        }),
        [400, "by a timeout before its end", "TimeoutError"],
      );
      assertEquals(
        (await cutBy("/stall", (it) => it.abort("left")))[1],
        "by an abort before its end",
      );
      assertEquals(await cutBy("/gone", () => {}), [400, "before its end", "TypeError"]);
    }),
);

Deno.test(
  "a response gives jsonResponse its status and headers",
  needs("net"),
  () =>
    withServer(upstream, async (url) => {
      const taken = await fetch(`${url}/409`), passed = jsonResponse(await readJson(taken), taken);
      assertEquals(
        [passed.status, passed.statusText, passed.headers.get("x-id"), await passed.text()],
        [409, taken.statusText, "7", "[9007199254740993]"],
      );
      const typeFrom = (type: string) =>
        jsonResponse("<b>", new Response("", { headers: { "content-type": type } })).headers.get(
          "content-type",
        );
      assertEquals(["application/ld+json", "text/html"].map(typeFrom), [
        "application/ld+json",
        "application/json",
      ]);
    }),
);

Deno.test("a response of Hono's typed client is read", async () => {
  const app = new Hono().get("/", (c) => c.json({ id: 1 }));
  const client = hc<typeof app>("http://example.test", { fetch: app.request });
  assertEquals(await readJson(await client.index.$get()), { id: 1 });
});

/** Reads `source` in the way that its error advises. `name` is what the advice calls it. */
async function asAdvised(name: string, source: Loose): Promise<unknown> {
  const { message } = await assertRejects(() => readJson(source), TypeError, "is not standard");
  return readJson(
    new Function(name, "Readable", `return ${message.split("so pass")[1]}`)(source, Readable),
  );
}

Deno.test(
  "node-fetch's response and Express's request are read as advised",
  needs("net", "env", "read", "sys"),
  async () => {
    // These two read the environment when they are imported.
    const { default: express } = await import("npm:express@5.3.0");
    const { default: nodeFetch } = await import("npm:node-fetch@3.3.2");
    const app = express().post(
      "/",
      async (req: Loose, res: Loose) => res.json(await asAdvised("req", req)),
    );
    await withServer(app, async (url) => {
      const request = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: "[1]",
      };
      assertEquals(await asAdvised("response", await nodeFetch(url, request)), [1]);
    });
  },
);
