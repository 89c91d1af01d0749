/** Serves this project's modules to a browser, so that the example needs no bundler. */

import { stripTypeScriptTypes } from "node:module";

/** The module at `path`, if that is one of the library's or the example's script. */
export async function browserModule(path: string): Promise<Response | undefined> {
  if (!/^\/(lib(\/\w+)+\.ts|examples\/client\.js)$/.test(path)) return undefined;
  const source = await Deno.readTextFile(new URL(".." + path, import.meta.url)).catch(() =>
    undefined
  );
  if (source === undefined) return undefined;
  return new Response(stripTypeScriptTypes(source), {
    headers: { "content-type": "text/javascript" },
  });
}
