// deno-lint-ignore-file no-import-prefix
/**
 * The React recipe in Chromium. `test:browser` runs this with the recipe's own react.json, and with
 * `NODE_ENV=production`.
 */

import { Decimal } from "decimal.js";
import { deepStrictEqual, match, ok } from "node:assert";
import type { Page } from "npm:playwright-core@1.66.1";
import { type Review, tags } from "../../examples/recipes/react_app.tsx";
import { merge } from "../../examples/recipes/react_merge.ts";
import { respond } from "../../examples/recipes/react_server.tsx";
import { stringifyState } from "../../lib/state/mod.ts";
import { launchChromium, RECORD_VIOLATIONS } from "../checks/watched_page.ts";
import { serving } from "../support/loopback.ts";
import { ROOT } from "../support/package.ts";
import { pause } from "../support/pause.ts";
import { run } from "../support/process.ts";

/** Most of this markup is inside tags, so React's chunks end there. */
const SHOPS = Array.from({ length: 400 }, (_, i) => `Shop ${i} </script> ${"é".repeat(90)}`);
const PRODUCT = {
  id: 2n ** 63n - 1n,
  price: new Decimal("12345678901234567.89"),
  stock: new Map(SHOPS.map((shop, i) => [shop, i])),
};
const REVIEWS = Array.from({ length: 300 }, (_, i) => ({ text: `<!--${i}`, at: new Date(i) }));

const client = await run(Deno.execPath(), [
  "bundle",
  "--config",
  "react.json",
  "--check",
  "--platform",
  "browser",
  "react_client.tsx",
], {
  cwd: `${ROOT}examples/recipes`,
});

const pageFor = (reviews: Promise<Review[]>) =>
  respond(() => Promise.resolve(PRODUCT), () => reviews);

/** Waits until React has taken over an element, which it marks with a property of its own. */
async function hydration(page: Page, selector: string) {
  const isHydrated = `Object.keys(document.querySelector("${selector}") ?? {}).join()`;
  for (let tries = 0; !/__reactFiber/.test(await page.evaluate(isHydrated)); tries++) {
    ok(tries < 1000, `${selector} is not hydrated`);
    await pause(20);
  }
}

/** Loads the page, lets `settle` end its reviews, and gives what the browser fetched and threw. */
async function visit(settle: (reviews: PromiseWithResolvers<Review[]>) => void, isLate = true) {
  const reviews = Promise.withResolvers<Review[]>(), fetched: string[] = [], errors: string[] = [];
  if (!isLate) settle(reviews);
  function handle(request: Request) {
    const { pathname } = new URL(request.url);
    if (pathname === "/") return pageFor(reviews.promise);
    if (pathname.startsWith("/api/")) fetched.push(pathname);
    if (pathname === "/api/reviews") return new Response(stringifyState(REVIEWS, { tags }));
    return new Response(client, { headers: { "content-type": "text/javascript" } });
  }
  return await serving(handle, async (url) => {
    await using browser = await launchChromium();
    const page = await browser.newPage();
    page.on("pageerror", (error) => errors.push(error.message));
    await page.addInitScript(RECORD_VIOLATIONS);
    await page.goto(url, { waitUntil: "commit" });
    await hydration(page, "h1");
    if (isLate) await page.getByText("Loading the reviews").waitFor();
    settle(reviews);
    await hydration(page, "p");
    const all = (selector: string) =>
      page.evaluate(
        `[...document.querySelectorAll("${selector}")].map((e) => [e.title, e.textContent])`,
      );
    deepStrictEqual(await all("h1"), [[
      "",
      "Product 9223372036854775807 costs 12345678901234567.89",
    ]]);
    deepStrictEqual(await all("li"), SHOPS.map((shop, i) => [shop, `${i}`]));
    deepStrictEqual(await all("p"), REVIEWS.map(({ text, at }) => [at.toISOString(), text]));
    deepStrictEqual(await page.evaluate("violations"), []);
    return { fetched, errors, html: await page.content() };
  });
}

Deno.test("a shell of many chunks hydrates, and a boundary fills late or early with no fetch", async () => {
  for (const isLate of [true, false]) {
    const { fetched, errors } = await visit(({ resolve }) => resolve(REVIEWS), isLate);
    deepStrictEqual([fetched, errors], [[], []]);
  }
});

Deno.test("if the server's query fails, the browser fetches it again", async () => {
  const { fetched, errors, html } = await visit(({ reject }) => reject(new Error("db password")));
  deepStrictEqual(fetched, ["/api/reviews"]);
  deepStrictEqual(errors.length, 1);
  match(errors[0]!, /server rendering|#419/);
  ok(!html.includes("db password"));
});

Deno.test("for a slow client, each element stands between two of React's tags", async () => {
  const body = (await pageFor(pause(30).then(() => REVIEWS))).body!;
  const chunks: string[] = [];
  for await (const chunk of body) {
    chunks.push(new TextDecoder().decode(chunk));
    await pause(2);
  }
  const isElement = (chunk: string) => chunk.startsWith('<script type="application/json"');
  const before = chunks.filter((_, i) => isElement(chunks[i + 1] ?? ""));
  ok(chunks.filter((chunk) => !chunk.endsWith(">")).length > 10);
  deepStrictEqual(before.map((chunk) => chunk.at(-1)), [">", ">"]);
});

Deno.test("a client that leaves cancels both streams, and a later rejection harms nothing", async () => {
  const cancelled: string[] = [];
  const endless = (name: string) => new ReadableStream({ cancel: () => void cancelled.push(name) });
  await merge(endless("html"), endless("state"), "").cancel();
  await pause(10);
  deepStrictEqual(cancelled.sort(), ["html", "state"]);

  const reviews = Promise.withResolvers<Review[]>();
  // The server can only shut down once the abandoned response has ended.
  await serving(
    ({ url }) => url.endsWith("/") ? pageFor(reviews.promise) : new Response(),
    async (url) => {
      await using browser = await launchChromium();
      const page = await browser.newPage();
      await page.goto(url, { waitUntil: "commit" });
      await page.getByText("Loading the reviews").waitFor();
    },
  );
  reviews.reject(new Error("Nobody is waiting"));
  await pause(50);
});
