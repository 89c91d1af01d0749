// deno-lint-ignore-file no-import-prefix
/** Serves this project's modules to a browser, so that the example needs no bundler. */

import { stripTypeScriptTypes } from "node:module";
import DECIMAL from "npm:decimal.js@10.6.0/decimal.mjs" with { type: "text" };

const headers = { "content-type": "text/javascript" };

/** The module at `path`, if that is one of the library's, the example's script or decimal.js. */
export async function browserModule(path: string): Promise<Response | undefined> {
  if (path === "/decimal.mjs") return new Response(DECIMAL, { headers });
  if (!/^\/(lib(\/\w+)+\.ts|examples\/client\.js)$/.test(path)) return undefined;
  const source = await Deno.readTextFile(new URL(".." + path, import.meta.url)).catch(() =>
    undefined
  );
  if (source === undefined) return undefined;
  return new Response(stripTypeScriptTypes(source), { headers });
}
