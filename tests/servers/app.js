/** The routes that every server runs. `node` has what only some runtimes do: files and readline. */

import { JsonBodyError, jsonResponse, readJson } from "@json-xs/core/http";
import { stateScriptStream, streamState } from "@json-xs/core/state";

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** How many of each route's sources are open. */
const open = {};

/** An endless source, which counts as open until it is cancelled. */
function endless(name, row) {
  open[name] = (open[name] ?? 0) + 1;
  return new ReadableStream({
    pull: (rows) => pause(1).then(() => rows.enqueue(row)).catch(() => {}),
    cancel: () => void open[name]--,
  }, { highWaterMark: 0 });
}

const schema = {
  "~standard": {
    validate: (value) => Array.isArray(value) ? { value } : { issues: [{ message: "Not a list" }] },
  },
};

const echo = (options) => async (request) =>
  jsonResponse(await readJson(request, options) ?? "none");
const streamed = (make) => () =>
  jsonResponse({ ...make(), rest: endless("rest", 0) }, { stream: true });

async function* failingAfter(count) {
  for (let i = 0; i < count; i++) yield await pause(5) ?? i;
  throw new Error("The database has gone");
}

const UPSTREAM_HEADERS = {
  "connection": "x-hop",
  "content-type": "application/json; charset=iso-8859-1",
  "etag": '"1"',
  "trailer": "x-sum",
  "x-hop": "1",
};

const unwritable = () => ({ bad: pause(20).then(() => Symbol()), never: new Promise(() => {}) });

export function handlerWith(node) {
  const routes = {
    echo: echo({ schema }),
    signed: echo({
      verify: (_bytes, headers) => Promise.resolve(headers.get("x-signed") === "yes"),
    }),
    optional: echo({ allowEmpty: true }),
    bodiless: ({ url }) => jsonResponse({ id: 1 }, { status: Number(url.slice(-3)) }),
    "bodiless/streamed": ({ url }) =>
      jsonResponse([endless("bodiless", 0)], { status: Number(url.slice(-3)), stream: true }),
    "proxy/empty": () => jsonResponse(undefined, new Response(null, { status: 204 })),
    "proxy/latin1": () => jsonResponse("é", new Response("", { headers: UPSTREAM_HEADERS })),
    open: () => jsonResponse(open),
    export: () => jsonResponse({ rows: endless("export", "x".repeat(20_000)) }, { stream: true }),
    control: () =>
      new Response(
        new ReadableStream({
          start: (body) => body.enqueue(new Uint8Array(9)),
          pull: (body) => pause(30).then(() => body.error(new Error("Control"))),
        }),
      ),
    deadline: () =>
      jsonResponse([endless("deadline", 0)], { stream: true, signal: AbortSignal.timeout(100) }),
    "fails/before": streamed(() => ({
      total: pause(50),
      rows: new ReadableStream({ start: (rows) => rows.error(new Error("Early")) }),
      promise: Promise.reject(new Error("Early")),
    })),
    "fails/whole": () => jsonResponse(Promise.reject(new Error("At once")), { stream: true }),
    "fails/first": streamed(() => ({ rows: failingAfter(0) })),
    "fails/during": streamed(() => ({ rows: failingAfter(5) })),
    "fails/after": streamed(() => ({
      rows: failingAfter(2),
      late: pause(80).then(() => Promise.reject(new Error("Late"))),
    })),
    "fails/file": streamed(() => ({ total: pause(50), rows: node.missingFile() })),
    "fails/readline": streamed(() => ({
      total: pause(50),
      rows: node.linesOf(node.missingFile()),
    })),
    "outlives": () =>
      jsonResponse({ rows: node.failingAfterEnd(), total: pause(50) }, { stream: true }),
    state: () => new Response(streamState(unwritable())),
    page: () =>
      new Response(
        stateScriptStream(unwritable(), { id: "s" }).pipeThrough(new TextEncoderStream()),
        {
          headers: { "content-type": "text/html" },
        },
      ),
  };
  return async (request) => {
    try {
      return await routes[new URL(request.url).pathname.slice(1)](request);
    } catch (error) {
      if (error instanceof JsonBodyError) return error.getResponse();
      throw error;
    }
  };
}
