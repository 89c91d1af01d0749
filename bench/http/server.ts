/** The server that `deno task bench:http` measures. It prints its port, and ends with its input. */

import { setImmediate } from "node:timers";
import { JsonBodyError, jsonResponse, readJson, type StandardSchema } from "../../lib/http/mod.ts";
import { JsonDecodeStream } from "../../mod.ts";
import { pause } from "../../tests/support/pause.ts";
import { databaseRows } from "../support/documents.ts";
import { inUse } from "../support/isolated.ts";

const ROWS = databaseRows(1000);
const stats = { open: 0, unhandled: 0 };

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  stats.unhandled++;
});

/** A cursor that makes each row afresh, and waits for its database after each thousand. */
async function* cursor(count: number): AsyncGenerator<unknown> {
  stats.open++;
  try {
    for (let id = 0; id < count; id++) {
      if (id % 1000 === 0) await new Promise((resolve) => setImmediate(resolve));
      yield { ...ROWS[id % 1000], id };
    }
  } finally {
    stats.open--;
  }
}

const schema: StandardSchema = {
  "~standard": {
    validate: (value) =>
      Array.isArray(value) ? { value } : { issues: [{ message: "Expected a list" }] },
  },
};

function status(): Response {
  // The peak that `resourceUsage` gives starts from the parent's.
  const peak = Number(/VmHWM:\s*(\d+)/.exec(Deno.readTextFileSync("/proc/self/status"))![1]) *
    1024 / 1e6;
  return jsonResponse({ ...stats, peak, held: inUse() });
}

async function route(request: Request): Promise<Response> {
  const [, name, count] = new URL(request.url).pathname.split("/");
  if (name === "status") return status();
  if (name === "stream") {
    return jsonResponse({ rows: cursor(Number(count)), next: null }, { stream: true });
  }
  if (name === "gather") {
    return Response.json({ rows: await Array.fromAsync(cursor(Number(count))), next: null });
  }
  if (name !== "select") return jsonResponse(await readJson(request, { schema }));
  let selected = 0;
  const select = new JsonDecodeStream({ format: "select", paths: ["/rows/*", "/next"] });
  for await (const _ of request.body!.pipeThrough(select)) {
    // A slow consumer stops for a while now and then.
    if (selected++ % 1e6 === 0) await pause(Number(count));
  }
  return jsonResponse(selected);
}

function onError(error: unknown): Response {
  return error instanceof JsonBodyError
    ? error.getResponse()
    : new Response(String(error), { status: 500 });
}

Deno.serve(
  { hostname: "127.0.0.1", port: 0, onError, onListen: ({ port }) => console.log(port) },
  route,
);
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit();
