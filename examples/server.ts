/** `deno task serve [PORT]`: pages that carry data to the browser, and a route that takes JSON. */

import { encodeJson, JsonDecodeError, JsonXS } from "../mod.ts";
import { dashboardPage } from "./dashboard.ts";
import { formsPage } from "./forms.ts";
import { browserModule } from "./modules.ts";

const MAX_BODY = 16 * 1024;

function json(value: unknown, status: number): Response {
  return new Response(encodeJson(value), {
    status,
    headers: { "content-type": "application/json" },
  });
}

/** The body, or as much of it as shows that it is too large: the rest is never held. */
async function readBody(request: Request): Promise<ArrayBuffer> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    chunks.push(chunk);
    // UTF-32 takes up to four times the bytes that maxSize counts.
    if ((size += chunk.length) > 4 * MAX_BODY) break;
  }
  return new Blob(chunks).arrayBuffer();
}

const coder = new JsonXS({ maxSize: MAX_BODY, maxDepth: 32 });

async function echo(request: Request): Promise<Response> {
  try {
    return json(coder.decode(await readBody(request)), 200);
  } catch (error) {
    if (!(error instanceof JsonDecodeError)) throw error;
    const { message, code, offset, line, column } = error;
    return json({ message, code, offset, line, column }, code === "size" ? 413 : 400);
  }
}

/** Answers one request. */
export async function handle(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url), route = `${request.method} ${pathname}`;
  if (route === "GET /") return dashboardPage(crypto.randomUUID());
  if (route === "GET /forms") return formsPage(crypto.randomUUID());
  if (route === "POST /echo") return echo(request);
  return await browserModule(pathname) ??
    json({ message: "The routes are GET /, GET /forms and POST /echo" }, 404);
}

if (import.meta.main) {
  Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000) }, handle);
}
