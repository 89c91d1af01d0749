// deno-lint-ignore-file no-import-prefix
/**
 * For `bench:limits`: what `readJson` adds to a schema's memory, on one long key over many wrong items.
 * It has a process of its own, so that the other cases do not load these packages.
 */

import { ok } from "node:assert";
import * as v from "npm:valibot@1.6.0";
import { z } from "npm:zod@4.6.7";
import { JsonBodyError, readJson, type StandardSchema } from "../../lib/http/mod.ts";
import { isolated, serveJob } from "../support/isolated.ts";
import { table } from "../support/table.ts";

const MAX_EXTRA = 50;
/** With some 125,000 issues, zod overflows the stack by itself. */
const MAX_ITEMS = 100_000;

const SCHEMAS: Record<string, StandardSchema> = {
  zod: z.record(z.string(), z.array(z.string())),
  valibot: v.record(v.string(), v.array(v.string())),
};

async function answer(body: string, schema: StandardSchema): Promise<void> {
  const headers = { "content-type": "application/json" };
  const request = new Request("http://shop.test/", { method: "POST", headers, body });
  const error = await readJson(request, { schema }).catch((error) => error);
  ok(error instanceof JsonBodyError && error.status === 422);
  ok((await error.getResponse().bytes()).length <= 65_536);
}

await serveJob(([name, size, who]) => {
  const schema = SCHEMAS[name!]!, count = Math.min(Number(size) / 4, MAX_ITEMS);
  const body = `{"${"k".repeat(Number(size) - 2 * count)}":[${"0,".repeat(count)}0]}`;
  return () =>
    who === "ours" ? answer(body, schema) : schema["~standard"].validate(JSON.parse(body));
});

const rows = [["One long key over many wrong items", "Peak MB", "The schema alone"]];
for (const name of Object.keys(SCHEMAS)) {
  for (const [label, size] of [["100 KB", "1e5"], ["1 MB", "1e6"]] as const) {
    const ours = (await isolated([name, size, "ours"])).peak,
      alone = (await isolated([name, size])).peak;
    ok(ours - alone <= MAX_EXTRA, `${name}, ${label}: ${ours} MB, and ${alone} MB alone`);
    rows.push([`${label}, ${name}`, ours.toFixed(0), alone.toFixed(0)]);
  }
}
console.log(table(rows));
