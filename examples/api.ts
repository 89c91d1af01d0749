/** The example's JSON routes. */

import { jsonResponse, readJson } from "../lib/http/mod.ts";

export async function echo(request: Request): Promise<Response> {
  return jsonResponse(await readJson(request, { maxSize: 16 * 1024, maxDepth: 32 }));
}

/** Stands for a database cursor, which gives its rows a page at a time. */
async function* cursor(total: number): AsyncGenerator<unknown> {
  for (let row = 0; row < total; row++) {
    if (row % 1000 === 0) await new Promise((resolve) => setTimeout(resolve));
    yield { id: 2n ** 60n + BigInt(row), at: new Date(row * 60_000) };
  }
}

export function exportRows(): Response {
  const total = 100_000;
  return jsonResponse({ total, rows: cursor(total), next: null }, { stream: true });
}
