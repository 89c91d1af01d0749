// deno-lint-ignore-file no-import-prefix
/** The example pages in Chromium, and what they must show in any browser. */

import { deepStrictEqual, ok } from "node:assert";
import type { Browser } from "npm:playwright-core@1.66.1";
import { PROFILE } from "../../examples/forms.ts";
import { fromJson } from "../../mod.ts";
import { type AnyPage, openWatched } from "./watched_page.ts";

/** The dashboard's sections, once its slow parts have arrived. */
export const DASHBOARD_SECTIONS: string[] = [
  "Ann </script>, id 9223372036854775809\nJoined 2024-02-29 as author and editor",
  "1041: A teapot, 2026-03-01, bought by the same user object\n" +
  "1187: Two cups, 2026-04-15, bought by the same user object",
  "The server could not provide this value",
  "Not loaded",
  "",
];

export const INVOICE_TOTAL = "From 2026-04-01: 12345678901234567.90 with a cent's fee";

/** Checks the data that the page of forms has received, and that nothing else has happened in it. */
export async function checkArrivedForms(page: AnyPage) {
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
}

export async function checkExample(browser: Browser, url: string) {
  const { page, html, errors } = await openWatched(browser, url, { width: 1100, height: 900 });
  ok(!html.includes("never leaves"), "the secret is in the page");
  await checkArrivedForms(page);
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

export async function checkDashboard(browser: Browser, url: string, screenshot?: string) {
  const { page, html, errors } = await openWatched(browser, url, { width: 800, height: 560 });
  ok(!/never leaves|db\.internal/.test(html), "a secret is in the page");
  await page.getByText("Two cups").waitFor();
  deepStrictEqual(await page.locator("section").allTextContents(), DASHBOARD_SECTIONS);
  await page.getByText("Load the invoice").click();
  await page.getByText(INVOICE_TOTAL).waitFor();
  await page.getByText("It took too long").waitFor();
  deepStrictEqual([await page.evaluate("violations"), errors], [[], []]);
  if (screenshot) await page.screenshot({ path: screenshot });
  await page.close();
  console.log(
    "The dashboard fills in its slow parts and fetches its next state, with no inline script.",
  );
}
