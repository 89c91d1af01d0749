/** `readState` in pages that change while they load, and in pages with a great many parts. */

import { deepStrictEqual } from "node:assert";
import { stateScriptStream } from "../../lib/state/mod.ts";
import { serving } from "../support/loopback.ts";
import { moduleServer } from "../support/package.ts";
import { entryPath } from "./browser_site.ts";
import type { AnyBrowser, AnyPage } from "./watched_page.ts";

/**
 * Opens a page that stays loading. `document.write` feeds its parser as the network would, but at a
 * pace that the check controls. `packed` is the folder of the unpacked tarball.
 */
export function withLoadingPage<T>(
  browser: AnyBrowser,
  packed: string,
  work: (page: AnyPage) => Promise<T>,
) {
  return serving(moduleServer(packed), async (url) => {
    const page = await browser.newPage();
    await page.goto(url);
    await page.evaluate(`import("${entryPath(packed, "./state")}").then((module) => {
      Object.assign(window, module);
      document.open().write("<!doctype html><body>");
    })`);
    return await work(page).finally(() => page.close());
  });
}

/** Writes `count` parts one by one, and gives the milliseconds and the elements that were looked at. */
export async function readParts(page: AnyPage, count: number): Promise<[number, number]> {
  const promises = Array.from({ length: count }, (_, i) => Promise.resolve({ i }));
  const elements = await Array.fromAsync(stateScriptStream(promises, { id: "s" }));
  return await page.evaluate(`(async ([first, ...parts]) => {
    let looks = 0;
    const { getAttribute } = Element.prototype;
    Element.prototype.getAttribute = function (name) { looks++; return getAttribute.call(this, name); };
    document.write(first);
    const start = performance.now(), promises = readState("s");
    for (const [i, part] of parts.entries()) {
      document.write(part);
      if ((await promises[i]).i !== i) throw new Error("A part is wrong");
    }
    return [performance.now() - start, looks];
  })(${JSON.stringify(elements)})`) as [number, number];
}

export async function checkChangingPages(browser: AnyBrowser, packed: string) {
  const [a, b] = [{ name: "a" }, { name: "b" }];
  const data = [a, b, [b, a]].map((value) => Promise.resolve(value));
  const elements = await Array.fromAsync(stateScriptStream(data, { id: "s" }));
  const results = await withLoadingPage(
    browser,
    packed,
    (page) =>
      page.evaluate(`(async ([first, one, two, three]) => {
      const turn = () => new Promise((resolve) => setTimeout(resolve));
      const rebuild = () => { document.body.innerHTML += "x"; return turn(); };
      document.write(first);
      const promises = readState("s");
      document.write("<div>" + one + "</div>");
      await turn();
      await rebuild();
      document.write(two.slice(0, -20));
      await rebuild();
      document.write(two.slice(-20));
      await rebuild();
      document.write(three);
      document.close();
      const [a, b, both] = await Promise.all(promises);
      return [a, b, both[0] === b && both[1] === a];
    })(${JSON.stringify(elements)})`),
  );
  deepStrictEqual(results, [a, b, true]);
  const [, looks] = await withLoadingPage(browser, packed, (page) => readParts(page, 2000));
  deepStrictEqual(looks, 2001);
  console.log("Each part is looked at once, and read once even if the page is rebuilt around it.");
}

/** A page's own markup may hide members of the DOM, or put state where the page cannot see it. */
export async function checkAwkwardPages(browser: AnyBrowser, packed: string) {
  const [first, ...parts] = await Array.fromAsync(
    stateScriptStream([1, 2].map((n) => Promise.resolve(n)), { id: "s" }),
  );
  const names = ["matches", "querySelectorAll", "readyState", "addEventListener"];
  const forms = names.map((name) => `<form name="${name}"><input name="${name}"></form>`).join("");
  const shadow = '<div><template shadowrootmode="open">', end = "</template></div>";
  const inShadow = 'document.querySelector("div").shadowRoot.querySelector("script")';
  const pages = [
    [forms + first, '"s"', forms + parts.join("")],
    [shadow + first, inShadow, parts.join("") + end],
    [shadow + first + end + parts[0], inShadow, parts[1]],
  ];
  for (const [before, source, after] of pages) {
    const results = await withLoadingPage(
      browser,
      packed,
      (page) =>
        page.evaluate(`(async ([before, after]) => {
        document.write(before);
        const promises = readState(${source});
        await new Promise((resolve) => setTimeout(resolve));
        document.write(after);
        const late = new Promise((resolve) => setTimeout(resolve, 5000, "still pending"));
        return Promise.race([Promise.all(promises), late]);
      })(${JSON.stringify([before, after])})`),
    );
    deepStrictEqual(results, [1, 2]);
  }
  console.log("State arrives beside forms that hide the DOM's members, and in a shadow root.");
}
