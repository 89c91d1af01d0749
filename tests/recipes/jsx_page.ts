/** The whole page in JSX, in Chromium. `test:browser` runs this with the recipes' own deno.json. */

import { deepStrictEqual } from "node:assert";
import { respond } from "../../examples/recipes/jsx_page.tsx";
import { evaluateJson, launchChromium, openWatched } from "../checks/watched_page.ts";
import { AWKWARD_STRINGS } from "../support/awkward.ts";
import { serving } from "../support/loopback.ts";

const name = AWKWARD_STRINGS.join();
const SCRIPTS: Record<string, string> = {
  "/cart.js": "export const read = (query) => JSON.parse(document.querySelector(query).text);",
  "/main.js": `import { read } from "cart";
    window.found = [read("#product"), read("[type='application/ld+json']").name];`,
};

/** What the page's module has read through the import map, after `edit` has changed the HTML. */
async function visit(edit: (html: string) => string) {
  const response = respond({ id: 2n ** 63n - 1n, name });
  const html = edit(await response.text());
  function handle(request: Request) {
    const script = SCRIPTS[new URL(request.url).pathname];
    if (script === undefined) return new Response(html, response);
    return new Response(script, { headers: { "content-type": "text/javascript" } });
  }
  return await serving(handle, async (url) => {
    await using browser = await launchChromium();
    const { page } = await openWatched(browser, url, { width: 800, height: 600 });
    await page.waitForFunction(() =>
      "found" in globalThis || Reflect.get(globalThis, "violations")[0]
    );
    return await evaluateJson(page, "{ found: window.found, violations }");
  });
}

Deno.test("the page's data and its JSON-LD arrive whole, and its import map works", async () => {
  deepStrictEqual(await visit((html) => html), {
    found: [{ id: "9223372036854775807", name }, name],
    violations: [],
  });
});

Deno.test("the browser refuses the import map without its nonce", async () => {
  const withoutNonce = (html: string) => html.replace(/(type="importmap") nonce=".*?"/, "$1");
  deepStrictEqual(await visit(withoutNonce), { violations: ["script-src-elem"] });
});
