// deno-lint-ignore-file no-import-prefix
/** Loading a page whose faults are recorded. */

import type { Browser, ViewportSize } from "npm:playwright-core@1.66.1";

/** `errors` gets what the page throws, and its global `violations` each breach of its policy. */
export async function openWatched(browser: Browser, url: string, viewport: ViewportSize) {
  const page = await browser.newPage({ viewport });
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.addInitScript(`window.violations = [];
    addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));`);
  return { page, errors, html: await (await page.goto(url))!.text() };
}
