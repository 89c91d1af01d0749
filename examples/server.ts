/** `deno task serve [PORT]`: pages that carry data to the browser, and JSON in and out. */

import { JsonBodyError, jsonResponse } from "../lib/http/mod.ts";
import { echo, exportRows } from "./api.ts";
import { dashboardPage, nextState } from "./dashboard.ts";
import { formsPage } from "./forms.ts";
import { browserModule } from "./modules.ts";

const ROUTES = new Map<string, (request: Request) => Response | Promise<Response>>([
  ["GET /", () => dashboardPage(crypto.randomUUID())],
  ["GET /next", nextState],
  ["GET /forms", () => formsPage(crypto.randomUUID())],
  ["GET /export", exportRows],
  ["POST /echo", echo],
]);

/** Answers one request. */
export async function handle(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  try {
    return await ROUTES.get(`${request.method} ${pathname}`)?.(request) ??
      await browserModule(pathname) ??
      jsonResponse({ routes: [...ROUTES.keys()] }, { status: 404 });
  } catch (error) {
    if (error instanceof JsonBodyError) return error.getResponse();
    throw error;
  }
}

if (import.meta.main) {
  Deno.serve({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 8000) }, handle);
}
