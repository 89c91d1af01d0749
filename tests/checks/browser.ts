// deno-lint-ignore-file no-import-prefix
/**
 * `deno task test:browser [SCREENSHOT.png]`: loads the example and the packed library in headless
 * Chromium and Firefox. It uses the programs in CHROMIUM and FIREFOX, or else Debian's.
 */

import { deepStrictEqual } from "node:assert";
import type { Browser } from "npm:playwright-core@1.66.1";
import { handle } from "../../examples/server.ts";
import { serving } from "../support/loopback.ts";
import { moduleServer, withUnpacked } from "../support/package.ts";
import { checkDashboard, checkExample } from "./browser_examples.ts";
import { checkFirefox } from "./browser_firefox.ts";
import { checkLibraries } from "./browser_libraries.ts";
import { checkMinifiedParts, checkXhtml } from "./browser_markup.ts";
import { checkAwkwardPages, checkChangingPages } from "./browser_pages.ts";
import { checkHashPolicy } from "./browser_policy.ts";
import { checkJsxRecipe, checkPageRecipe, checkReactRecipe } from "./browser_recipe.ts";
import { entryPath } from "./browser_site.ts";
import { checkStreamedState } from "./browser_state.ts";
import { launchChromium } from "./watched_page.ts";

async function checkPackage(browser: Browser, packed: string, url: string) {
  const page = await browser.newPage();
  await page.goto(url);
  const text = '{"__proto__":[-0,"</script>😀"],"id":9223372036854775809}';
  const results = await page.evaluate(`(async (text) => {
    const { decodeJson, encodeJson, JsonDecodeStream, toJson } = await import("${
    entryPath(packed, ".")
  }");
    const { jsonDump } = await import("${entryPath(packed, "./dump")}");
    const value = decodeJson(encodeJson(decodeJson(text)));
    const streamed = await new Response(text).body.pipeThrough(new JsonDecodeStream()).getReader().read();
    const bytes = encodeJson(value), { length } = bytes;
    const unusual = [new SharedArrayBuffer(length), new ArrayBuffer(length, { maxByteLength: 999 })]
      .map((buffer) => (new Uint8Array(buffer).set(bytes), decodeJson(new Uint8Array(buffer))));
    return [value, eval("(" + jsonDump(value) + ")"), streamed.value, ...unusual].map((each) => toJson(each));
  })(${JSON.stringify(text)})`);
  deepStrictEqual(results, Array(5).fill(text));
  await page.close();
  console.log("The packed library round-trips a value in the browser.");
}

async function checkChromium(packed: string) {
  await using browser = await launchChromium();
  await serving(handle, (url) => checkExample(browser, url + "forms"));
  await serving(handle, (url) => checkDashboard(browser, url, Deno.args[0]));
  await checkPageRecipe(browser);
  await checkJsxRecipe();
  await checkReactRecipe();
  await checkHashPolicy(browser);
  await checkStreamedState(browser, packed);
  await checkChangingPages(browser, packed);
  await checkAwkwardPages(browser, packed);
  await checkLibraries(browser, packed);
  await checkXhtml(browser, packed);
  await checkMinifiedParts(browser, packed);
  // A page has shared buffers only under these policies.
  const isolated = moduleServer(packed, {
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  });
  await serving(isolated, (url) => checkPackage(browser, packed, url));
}

await withUnpacked(async (packed) => {
  console.log("In Chromium:");
  await checkChromium(packed);
  console.log("In Firefox:");
  await checkFirefox(packed);
});
