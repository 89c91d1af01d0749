// deno-lint-ignore-file no-import-prefix
/**
 * The example pages, the readers of state and `readJson` in stock Firefox. Playwright cannot drive
 * that, so Puppeteer does, over WebDriver BiDi.
 */

import { deepStrictEqual } from "node:assert";
import { type Browser, launch, type Page } from "npm:puppeteer-core@26.3.0";
import { handle } from "../../examples/server.ts";
import { stateScriptStream, streamState, stringifyState } from "../../lib/state/mod.ts";
import { tags } from "../support/graphs.ts";
import { serving } from "../support/loopback.ts";
import { checkArrivedForms, DASHBOARD_SECTIONS, INVOICE_TOTAL } from "./browser_examples.ts";
import { checkMinifiedParts, checkXhtml } from "./browser_markup.ts";
import { checkChangingPages } from "./browser_pages.ts";
import { withPageRecipe } from "./browser_recipe.ts";
import { entryPath, withSite } from "./browser_site.ts";
import { BOXED_SOURCE, everyKind } from "./browser_state.ts";
import { evaluateJson, RECORD_VIOLATIONS } from "./watched_page.ts";

/** Opens `url` for `work`. The page must throw nothing, and keep to its policy. */
async function visit(browser: Browser, url: string, work: (page: Page) => Promise<void>) {
  const page = await browser.newPage(), errors: unknown[] = [];
  try {
    page.on("pageerror", (error) => errors.push(error));
    await page.evaluateOnNewDocument(RECORD_VIOLATIONS);
    await page.goto(url);
    await work(page);
    deepStrictEqual([errors, await evaluateJson(page, "violations")], [[], []]);
  } finally {
    await page.close();
  }
}

async function waitForText(page: Page, text: string) {
  await page.waitForFunction(`document.body.innerText.includes(${JSON.stringify(text)})`);
}

async function checkExamples(browser: Browser) {
  await serving(handle, async (url) => {
    await visit(browser, url + "forms", checkArrivedForms);
    await visit(browser, url, async (page) => {
      await waitForText(page, "Two cups");
      const sections = `[...document.querySelectorAll("section")].map((each) => each.textContent)`;
      deepStrictEqual(await evaluateJson(page, sections), DASHBOARD_SECTIONS);
      await page.click("#next");
      await waitForText(page, INVOICE_TOTAL);
      await waitForText(page, "It took too long");
    });
  });
  await withPageRecipe(async (url, { sendComments, firstText, laterTexts }) => {
    sendComments();
    await visit(browser, url, async (page) => {
      await waitForText(page, firstText);
      for (const text of laterTexts) {
        await page.click("a");
        await waitForText(page, text);
      }
    });
  });
  console.log("The example pages and the recipe's page work, with no violation.");
}

async function checkReaders(browser: Browser, packed: string) {
  const kinds = everyKind(), refused = "https://*.example.com/";
  const now = { kinds, urls: [new URL(refused), new URL("https://example.com/")] };
  const data = () => ({ now, later: Promise.resolve({ same: now, url: new URL(refused) }) });
  const elements = await Array.fromAsync(stateScriptStream(data(), { id: "state", tags }));
  const routes = {
    "/": () => `<!doctype html>${elements.join("")}`,
    "/text": () => stringifyState({ now, later: { same: now, url: new URL(refused) } }, { tags }),
    "/lines": () => new Response(streamState(data(), { tags })),
  };
  await withSite(packed, routes, (url) =>
    visit(browser, url, async (page) => {
      deepStrictEqual(await page.evaluate(`URL.canParse("${refused}")`), false);
      const results = await evaluateJson(
        page,
        `(async () => {
          const { FREEZE, THAW } = await import("${entryPath(packed, ".")}");
          const { parseState, parseStateStream, readState, stringifyState } =
            await import("${entryPath(packed, "./state")}");
          ${BOXED_SOURCE}
          const options = { tags: { Boxed } };
          return Promise.all([
            parseState(await (await fetch("/text")).text(), options),
            readState("state", options),
            await parseStateStream((await fetch("/lines")).body, options),
          ].map(async ({ now, later }) => ({
            kinds: stringifyState(now.kinds, options),
            urls: [...now.urls, (await later).url].map((url) => [typeof url, String(url)]),
            isShared: (await later).same === now,
          })));
        })()`,
      );
      const expected = {
        kinds: stringifyState(kinds, { tags }),
        urls: [["string", refused], ["object", "https://example.com/"], ["string", refused]],
        isShared: true,
      };
      deepStrictEqual(results, Array(3).fill(expected));
    }));
  console.log("All three readers give every kind, and the text of a URL that Firefox refuses.");
}

async function checkRequests(browser: Browser, packed: string) {
  await withSite(packed, {}, (url) =>
    visit(browser, url, async (page) => {
      const results = await evaluateJson(
        page,
        `import("${entryPath(packed, "./http")}").then(async ({ readJson }) => {
          const read = (body, options, type = "application/json") => readJson(
            new Request("/", { method: "POST", headers: { "content-type": type }, body }),
            options,
          ).then((value) => typeof value + " " + value, (error) => error.status ?? String(error));
          return {
            hasBody: "body" in Request.prototype,
            exact: await read("9007199254740993"),
            atLimit: await read('"é"', { maxSize: 4 }),
            overLimit: await read('"é"', { maxSize: 3 }),
            overDefaultLimit: await read("1".padEnd(2 ** 20 + 1)),
            malformed: await read("[1,"),
            wrongType: await read("1", {}, "text/plain"),
            absent: await read(undefined, { allowEmpty: true }),
          };
        })`,
      );
      deepStrictEqual(results, {
        hasBody: false,
        exact: "bigint 9007199254740993",
        atLimit: "string é",
        overLimit: 413,
        overDefaultLimit: 413,
        malformed: 400,
        wrongType: 415,
        absent: "undefined undefined",
      });
    }));
  console.log("readJson reads a Request that has no body property, under its limit.");
}

/** Uses the program in FIREFOX, or else Debian's. `packed` is the folder of the unpacked tarball. */
export async function checkFirefox(packed: string) {
  const executablePath = Deno.env.get("FIREFOX") ?? "/usr/bin/firefox-esr";
  // Firefox would ask for /favicon.ico by itself, and report that as a breach of the page's policy.
  const extraPrefsFirefox = { "browser.chrome.guess_favicon": false };
  const browser = await launch({ browser: "firefox", executablePath, extraPrefsFirefox });
  try {
    await checkExamples(browser);
    await checkReaders(browser, packed);
    await checkRequests(browser, packed);
    await checkChangingPages(browser, packed);
    await checkXhtml(browser, packed);
    await checkMinifiedParts(browser, packed);
  } finally {
    await browser.close();
  }
}
