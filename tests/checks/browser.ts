// deno-lint-ignore-file no-import-prefix
/**
 * `deno task test:browser [SCREENSHOT.png]`: loads the example and the packed library in headless
 * Chromium. It uses the program in CHROMIUM, or else Debian's.
 */

import { deepStrictEqual, ok } from "node:assert";
import type { Browser } from "npm:playwright-core@1.66.1";
import { PROFILE } from "../../examples/forms.ts";
import { handle } from "../../examples/server.ts";
import { fromJson } from "../../mod.ts";
import { serving } from "../support/loopback.ts";
import { moduleServer, withUnpacked } from "../support/package.ts";
import { checkChangingPages } from "./browser_pages.ts";
import { checkPageRecipe } from "./browser_recipe.ts";
import { checkDashboard, checkStreamedState } from "./browser_state.ts";
import { launchChromium, openWatched } from "./watched_page.ts";

async function checkExample(browser: Browser, url: string) {
  const { page, html, errors } = await openWatched(browser, url, { width: 1100, height: 900 });
  ok(!html.includes("never leaves"), "the secret is in the page");

  // As text, because the driver's own transport would lose "__proto__" and lone surrogates.
  const arrived = await page.evaluate(`JSON.stringify(arrived, (_, value) =>
    typeof value === "bigint" ? JSON.rawJSON(String(value)) : value)`);
  deepStrictEqual(fromJson(arrived as string), {
    jsonDump: PROFILE,
    inlineJson: PROFILE,
    jsonScriptTag: PROFILE,
    assignScriptTag: { ...PROFILE as object, id: 2n ** 63n + 1n },
  });
  const facts = await page.evaluate(`({
    violations, intruder: "intruder" in window, inherited: Object.values(arrived).some((data) => data.admin),
    scripts: document.scripts.length, images: document.images.length,
    shown: document.querySelectorAll("pre").length, whole: document.getElementById("end") !== null })`);
  deepStrictEqual(facts, {
    violations: [],
    intruder: false,
    inherited: false,
    scripts: 5,
    images: 0,
    shown: 4,
    whole: true,
  });
  deepStrictEqual(errors, []);

  // A silent listener proves something only if the policy is really in force.
  await page.evaluate(
    `document.body.append(Object.assign(document.createElement("script"), { text: "window.intruder = 3" }))`,
  );
  await page.waitForTimeout(300);
  deepStrictEqual(await page.evaluate(`[violations, "intruder" in window]`), [
    ["script-src-elem"],
    false,
  ]);
  await page.close();
  console.log(
    "The example's data arrives equal in four forms, with no violation and no other script.",
  );
}

async function checkPackage(browser: Browser, url: string) {
  const page = await browser.newPage();
  await page.goto(url);
  const text = '{"__proto__":[-0,"</script>😀"],"id":9223372036854775809}';
  const results = await page.evaluate(`(async (text) => {
    const { decodeJson, encodeJson, JsonDecodeStream, toJson } = await import("/mod.js");
    const { jsonDump } = await import("/dump.js");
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

const browser = await launchChromium();
try {
  await serving(handle, (url) => checkExample(browser, url + "forms"));
  await serving(handle, (url) => checkDashboard(browser, url, Deno.args[0]));
  await checkPageRecipe(browser);
  await withUnpacked(async (packed) => {
    await checkStreamedState(browser, packed);
    await checkChangingPages(browser, packed);
    // A page has shared buffers only under these policies.
    const isolated = moduleServer(packed, {
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    });
    await serving(isolated, (url) => checkPackage(browser, url));
  });
} finally {
  await browser.close();
}
