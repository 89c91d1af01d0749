/** Pages whose markup is not the HTML that was written: XHTML, and the output of minifiers. */

import { deepStrictEqual } from "node:assert";
import { jsonAttribute } from "../../dump.ts";
import { stateScriptStream } from "../../lib/state/mod.ts";
import { AWKWARD_STRINGS } from "../support/awkward.ts";
import { MINIFIERS } from "../support/minifiers.ts";
import { entryPath, withSite } from "./browser_site.ts";
import { type AnyBrowser, evaluateJson } from "./watched_page.ts";

export async function checkXhtml(browser: AnyBrowser, packed: string) {
  const cases = [
    { data: AWKWARD_STRINGS, options: {} },
    { data: AWKWARD_STRINGS, options: { pretty: true } },
    // XML forbids these two characters, so they arrive only as escapes.
    { data: ["\ufffe\uffff"], options: {} },
  ];
  const elements = cases.map(({ data, options }) =>
    `<p ${jsonAttribute("title", data, options)}/>`
  );
  const xhtml = `<html xmlns="http://www.w3.org/1999/xhtml"><body>${
    elements.join("")
  }</body></html>`;
  const headers = { "content-type": "application/xhtml+xml" };
  await withSite(packed, { "/": () => new Response(xhtml, { headers }) }, async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    const arrived = await evaluateJson(
      page,
      `[document.contentType, [...document.body.children].map(({ title }) => JSON.parse(title))]`,
    );
    deepStrictEqual(arrived, ["application/xhtml+xml", cases.map(({ data }) => data)]);
    await page.close();
  });
  console.log("An attribute arrives equal in XHTML.");
}

/** The page stays open until its script has called `readState`, and has asked for the end. */
export async function checkMinifiedParts(browser: AnyBrowser, packed: string) {
  const author = { name: "Ann" };
  const data = { author, comments: Promise.resolve({ by: author, texts: AWKWARD_STRINGS }) };
  const elements = await Array.fromAsync(stateScriptStream(data, { id: "state" }));
  const client = `<script type="module" async>
    import { readState } from "${entryPath(packed, "./state")}";
    const { author, comments } = readState("state"), readyState = document.readyState;
    window.result = comments.then(({ by, texts }) => [readyState, by === author, texts]);
    fetch("/end");
  </script>`;
  for (const [name, minify] of Object.entries(MINIFIERS)) {
    const html = await minify(`<!doctype html><body>${elements.join("")}`);
    deepStrictEqual(html.includes("\n"), false, `${name} has kept a line feed`);
    let page: ReadableStreamDefaultController<string>;
    const body = new ReadableStream<string>({ start: (controller) => page = controller });
    const headers = { "content-type": "text/html; charset=utf-8" };
    await withSite(packed, {
      "/": () => {
        page.enqueue(html + client);
        return new Response(body.pipeThrough(new TextEncoderStream()), { headers });
      },
      "/end": () => {
        page.close();
        return "";
      },
    }, async (url) => {
      const tab = await browser.newPage();
      try {
        await tab.goto(url);
        deepStrictEqual(await evaluateJson(tab, "result"), ["loading", true, AWKWARD_STRINGS]);
      } finally {
        await tab.close();
      }
    });
  }
  console.log("Parts that a minifier has left without their line feeds are read as the page ends.");
}
