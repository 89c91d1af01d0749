// deno-lint-ignore-file no-import-prefix
/** Attributes and state in pages that the real Alpine, htmx, Stimulus and Turbo drive. */

import { deepStrictEqual } from "node:assert";
import OLD_ALPINE_CSP from "npm:@alpinejs/csp@3.16.0/dist/cdn.js" with { type: "text" };
import ALPINE_CSP from "npm:@alpinejs/csp@3.17.4/dist/cdn.js" with { type: "text" };
import STIMULUS from "npm:@hotwired/stimulus@3.2.2/dist/stimulus.umd.js" with { type: "text" };
import TURBO from "npm:@hotwired/turbo@8.0.23/dist/turbo.es2017-umd.js" with { type: "text" };
import ALPINE from "npm:alpinejs@3.17.6/dist/cdn.js" with { type: "text" };
import HTMX_2 from "npm:htmx.org@2.0.11/dist/htmx.js" with { type: "text" };
import HTMX_4 from "npm:htmx.org@4.0.1/dist/htmx.js" with { type: "text" };
import type { Browser, Page } from "npm:playwright-core@1.66.1";
import { jsonAttribute } from "../../dump.ts";
import { productCard } from "../../examples/recipes/attributes.ts";
import { stateScriptTag } from "../../lib/state/mod.ts";
import { AWKWARD_STRINGS } from "../support/awkward.ts";
import { entryPath, type Route, script, withSite } from "./browser_site.ts";
import { evaluateJson, openWatched } from "./watched_page.ts";

/** Opens the site's first page for `work`. The page must throw nothing, and run no string. */
function visit(
  browser: Browser,
  packed: string,
  routes: Record<string, Route>,
  work: (page: Page) => Promise<void>,
) {
  return withSite(packed, routes, async (url) => {
    const { page, errors } = await openWatched(browser, url, { width: 800, height: 600 });
    await work(page);
    deepStrictEqual([errors, await page.evaluate(`"intruder" in window`)], [[], false]);
    await page.close();
  });
}

/** The recipe's card, which Alpine and htmx drive together. */
async function checkProductCard(browser: Browser, packed: string, htmx: string) {
  const product = {
    id: 2n ** 63n + 1n,
    name: `O'Brien's "tea" &amp; <b>`,
    reviews: AWKWARD_STRINGS,
  };
  const received: unknown[] = [];
  const routes: Record<string, Route> = {
    "/": () =>
      `<!doctype html><script src="/htmx.js"></script><script defer src="/alpine.js"></script>
      ${productCard(product)}<ul id="cart"></ul>`,
    "/alpine.js": script(ALPINE),
    "/htmx.js": script(htmx),
    "/cart": async (request) => {
      received.push(Object.fromEntries(await request.formData()));
      return "<li>Added</li>";
    },
  };
  await visit(browser, packed, routes, async (page) => {
    await page.getByText("O'Brien").waitFor();
    const shown = `[...document.querySelectorAll("h2, p")].map((each) => each.textContent)`;
    deepStrictEqual(await evaluateJson(page, shown), [product.name, ...AWKWARD_STRINGS]);
    await page.getByText("Add to cart").click();
    await page.locator("#cart").getByText("Added").waitFor();
    deepStrictEqual(received, [{ id: "9223372036854775809", name: product.name }]);
  });
}

/** Alpine runs its attribute as code, so it rounds big integers and obeys a `__proto__` key. */
async function checkAlpineLimits(browser: Browser, packed: string) {
  const data = { id: 2n ** 63n + 1n, user: JSON.parse('{"__proto__":{"admin":true}}') };
  const html = `<!doctype html><script defer src="/alpine.js"></script>
    <p ${jsonAttribute("x-data", data)} x-text="[id, user.admin]"></p>`;
  await visit(browser, packed, { "/": () => html, "/alpine.js": script(ALPINE) }, async (page) => {
    deepStrictEqual(await page.locator("p:not(:empty)").textContent(), "9223372036854776000,true");
  });
}

/** Alpine's CSP build has a parser of its own, which reads `\u` escapes from version 3.17 on. */
async function checkAlpineCsp(browser: Browser, packed: string) {
  const html = `<!doctype html><script defer src="/alpine.js"></script>
    <p ${jsonAttribute("x-data", { name: "O'Brien" })} x-text="name"></p>`;
  for (const [alpine, shown] of [[ALPINE_CSP, "O'Brien"], [OLD_ALPINE_CSP, "Ou0027Brien"]]) {
    await visit(
      browser,
      packed,
      { "/": () => html, "/alpine.js": script(alpine!) },
      async (page) => {
        deepStrictEqual(await page.locator("p:not(:empty)").textContent(), shown);
      },
    );
  }
}

/** Stimulus parses an `Object` value and an `Array` value, and takes a `String` value as it is. */
async function checkStimulus(browser: Browser, packed: string) {
  const values = { user: { texts: AWKWARD_STRINGS }, list: AWKWARD_STRINGS, name: "Ann" };
  const attributes = Object.entries(values)
    .map(([name, value]) => jsonAttribute(`data-card-${name}-value`, value));
  const html = `<!doctype html><script src="/stimulus.js"></script>
    <p data-controller="card" ${attributes.join(" ")}></p>
    <script>
      Stimulus.Application.start().register("card", class extends Stimulus.Controller {
        static values = { user: Object, list: Array, name: String };
        connect() { window.read = [this.userValue, this.listValue, this.nameValue]; }
      });
    </script>`;
  await visit(
    browser,
    packed,
    { "/": () => html, "/stimulus.js": script(STIMULUS) },
    async (page) => {
      await page.waitForFunction("window.read");
      deepStrictEqual(await evaluateJson(page, "read"), [values.user, values.list, '"Ann"']);
    },
  );
}

async function checkNestedValues(browser: Browser, packed: string, htmx: string, sent: string) {
  const routes: Record<string, Route> = {
    "/": () =>
      `<!doctype html><script src="/htmx.js"></script>
      <button hx-post="/echo" ${jsonAttribute("hx-vals", { user: { id: 1 } })}>Send</button>`,
    "/htmx.js": script(htmx),
    "/echo": async (request) => `<b>${(await request.formData()).get("user")}</b>`,
  };
  await visit(browser, packed, routes, async (page) => {
    await page.getByText("Send").click();
    deepStrictEqual(await page.locator("b").textContent(), sent);
  });
}

async function checkHtmx(browser: Browser, packed: string, htmx: string) {
  // A form cannot send a lone surrogate.
  const values = Object.fromEntries(
    AWKWARD_STRINGS.filter((text) => text.isWellFormed()).map((text, i) => [`text${i}`, text]),
  );
  const received: unknown[] = [];
  const fragment = (options?: { id: string }): Route => async (request) => {
    const number = received.push(Object.fromEntries(await request.formData()));
    const author = { number: BigInt(number), texts: AWKWARD_STRINGS };
    return `<li>Row ${number}${stateScriptTag({ author, editor: author }, options)}</li>`;
  };
  const button = (name: string) =>
    `<button hx-post="/${name}" hx-target="ul" hx-swap="beforeend" ${
      jsonAttribute("hx-vals", values)
    }>${name}</button>`;
  const routes = {
    "/": () =>
      `<!doctype html><script src="/htmx.js"></script>${button("bare")}${button("named")}<ul></ul>`,
    "/htmx.js": script(htmx),
    "/bare": fragment(),
    "/named": fragment({ id: "row" }),
  };
  await visit(browser, packed, routes, async (page) => {
    const read = (source: string) =>
      evaluateJson(
        page,
        `import("${entryPath(packed, "./state")}").then(({ readState }) => {
          const { author, editor } = readState(${source});
          return [author.number + "n", author.texts, author === editor];
        })`,
      );
    const row = (number: number) => [`${number}n`, AWKWARD_STRINGS, true];
    for (const [i, name] of ["bare", "bare", "named", "named"].entries()) {
      await page.getByRole("button", { name }).click();
      await page.getByText(`Row ${i + 1}`).waitFor();
      const source = name === "bare" ? `document.querySelector("li:last-child script")` : `"row"`;
      deepStrictEqual(await read(source), row(i + 1));
    }
    // The earlier element with that id is still there, and is read when it is passed itself.
    deepStrictEqual(await read(`document.getElementById("row")`), row(3));
    deepStrictEqual(received, Array(4).fill(values));
  });
}

/** Two pages that link to each other, and that add the name in their state to `seen` on each visit. */
function turboRoutes(packed: string, place: "head" | "body"): Record<string, Route> {
  const pageOf = (name: string, next: string): Route => () => {
    const state = stateScriptTag({ name }, { id: "state" });
    return `<!doctype html><head>
      ${place === "head" ? state : ""}
      <script type="module">
        import { readState } from "${entryPath(packed, "./state")}";
        window.seen = [];
        addEventListener("turbo:load", () => seen.push(readState("state").name));
      </script>
      <script defer src="/turbo.js"></script>
    </head><body>${place === "body" ? state : ""}<a href="${next}">Next</a></body>`;
  };
  return {
    "/": pageOf("first", "/second"),
    "/second": pageOf("second", "/"),
    "/turbo.js": script(TURBO),
  };
}

async function seenAfter(page: Page, visits: number): Promise<unknown> {
  await page.waitForFunction(`window.seen?.length === ${visits}`);
  return await page.evaluate("seen");
}

async function checkTurbo(browser: Browser, packed: string) {
  await visit(browser, packed, turboRoutes(packed, "head"), async (page) => {
    deepStrictEqual(await seenAfter(page, 1), ["first"]);
    await page.getByText("Next").click();
    deepStrictEqual(await seenAfter(page, 2), ["first", "second"]);
    deepStrictEqual(await page.locator("head > #state").count(), 2);
    // This is a limit of state in <head>. Turbo does not add a script that is there already, so on
    // a return to the first page the last element is still that of the second.
    await page.getByText("Next").click();
    deepStrictEqual(await seenAfter(page, 3), ["first", "second", "second"]);
  });
  // Turbo replaces the whole <body>, so state there is right on a return too.
  await visit(browser, packed, turboRoutes(packed, "body"), async (page) => {
    for (const visits of [1, 2]) {
      await seenAfter(page, visits);
      await page.getByText("Next").click();
    }
    await seenAfter(page, 3);
    await page.evaluate("history.back()");
    deepStrictEqual(await seenAfter(page, 4), ["first", "second", "first", "second"]);
  });
}

export async function checkLibraries(browser: Browser, packed: string) {
  for (const htmx of [HTMX_2, HTMX_4]) {
    await checkProductCard(browser, packed, htmx);
    await checkHtmx(browser, packed, htmx);
  }
  await checkNestedValues(browser, packed, HTMX_2, '{"id":1}');
  await checkNestedValues(browser, packed, HTMX_4, "[object Object]");
  await checkAlpineLimits(browser, packed);
  await checkAlpineCsp(browser, packed);
  await checkStimulus(browser, packed);
  await checkTurbo(browser, packed);
  console.log("Alpine, htmx and Stimulus read their attributes, and htmx and Turbo bring state.");
}
