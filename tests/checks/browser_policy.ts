// deno-lint-ignore-file no-import-prefix
/** The recipe for a Content-Security-Policy by hash, which Chromium enforces. */

import { deepStrictEqual } from "node:assert";
import type { Browser } from "npm:playwright-core@1.66.1";
import { respond } from "../../examples/recipes/csp_hash.ts";
import { AWKWARD_STRINGS } from "../support/awkward.ts";
import { serving } from "../support/loopback.ts";
import { htmlMinifierTerser } from "../support/minifiers.ts";
import { evaluateJson, openWatched } from "./watched_page.ts";

const STATE = { count: 1, texts: AWKWARD_STRINGS };

/** What the browser makes of the recipe's page, if `edit` changes it after it has been hashed. */
async function outcomeOf(browser: Browser, edit: (html: string) => string | Promise<string>) {
  const response = await respond(STATE), html = await edit(await response.text());
  return await serving(() => new Response(html, { headers: response.headers }), async (url) => {
    const { page, errors } = await openWatched(browser, url, { width: 800, height: 600 });
    try {
      await page.waitForFunction(() =>
        "state" in globalThis || Reflect.get(globalThis, "violations")[0]
      );
      deepStrictEqual(errors, []);
      return await evaluateJson(page, "{ state: window.state, violations }");
    } finally {
      await page.close();
    }
  });
}

export async function checkHashPolicy(browser: Browser) {
  deepStrictEqual(await outcomeOf(browser, (html) => html), { state: STATE, violations: [] });
  const alter = (html: string) => html.replace('"count":1', '"count":2');
  for (const edit of [alter, htmlMinifierTerser]) {
    deepStrictEqual(await outcomeOf(browser, edit), { violations: ["script-src-elem"] });
  }
  console.log("A policy by hash lets its script run, and refuses it once altered or minified.");
}
