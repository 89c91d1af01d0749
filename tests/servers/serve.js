/** `serve.js NAME`: runs the app under one runtime or adapter, on loopback, and prints its port. */

import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import process from "node:process";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { handlerWith } from "./app.js";

const hostname = "127.0.0.1";

const handle = handlerWith({
  missingFile: () => createReadStream("missing"),
  linesOf: (input) => createInterface({ input }),
  failingAfterEnd() {
    const rows = Readable.from([1]);
    return rows.on("close", () => setTimeout(() => rows.emit("error", new Error("Late")), 10));
  },
});

function listen(listener) {
  const server = createServer(listener);
  return new Promise((resolve) => server.listen(0, hostname, () => resolve(server.address().port)));
}

/** A React Router application with one resource route. */
function routerBuild() {
  const answer = ({ request }) => handle(request);
  return {
    routes: { all: { id: "all", path: "*", module: { loader: answer, action: answer } } },
    entry: { module: {} },
    assets: { routes: {} },
    future: {},
    prerender: [],
    routeDiscovery: { mode: "initial" },
    ssr: true,
  };
}

const SERVERS = {
  "Deno.serve": () => Deno.serve({ hostname, port: 0, onListen() {} }, handle).addr.port,
  "Bun": () => Bun.serve({ hostname, port: 0, fetch: handle }).port,
  async "Hono"() {
    const { Hono } = await import("hono"),
      { getRequestListener } = await import("@hono/node-server");
    return listen(getRequestListener(new Hono().all("*", (c) => handle(c.req.raw)).fetch));
  },
  async "SvelteKit"() {
    const { getRequest, setResponse } = await import("@sveltejs/kit/node");
    return listen(async (request, response) => {
      const bodySizeLimit = request.url === "/optional" ? 1000 : undefined;
      const given = await getRequest({ request, response, base: "http://app.test", bodySizeLimit });
      setResponse(response, await handle(given));
    });
  },
  async "React Router"() {
    const { createRequestListener } = await import("@react-router/node");
    return listen(createRequestListener({ build: routerBuild() }));
  },
  async "React Router on Express"() {
    const { default: express } = await import("express");
    const { createRequestHandler } = await import("@react-router/express");
    return listen(express().use(createRequestHandler({ build: routerBuild() })));
  },
};

console.log(JSON.stringify({ port: await SERVERS[process.argv[2]]() }));
