// deno-lint-ignore-file no-import-prefix
/** Loading a page whose faults are recorded. */

import { type Browser, chromium, type ViewportSize } from "npm:playwright-core@1.66.1";

/** What the pages of Playwright and of Puppeteer have in common. */
export interface AnyPage {
  goto(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<void>;
}

/** Either driver's browser, for a check that runs in Chromium and in Firefox. */
export interface AnyBrowser {
  newPage(): Promise<AnyPage>;
}

/** A script that collects each breach of the page's policy in the global `violations`. */
export const RECORD_VIOLATIONS = `window.violations = [];
  addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));`;

/** The awaited value of `expression`. It travels as JSON, since drivers lose lone surrogates. */
export async function evaluateJson(page: AnyPage, expression: string): Promise<unknown> {
  const text = await page.evaluate(`(async () => JSON.stringify(await (${expression})))()`);
  return JSON.parse(text as string);
}

/** Starts the program in CHROMIUM, or else Debian's. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: Deno.env.get("CHROMIUM") ?? "/usr/bin/chromium",
    args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"],
  });
}

/** `errors` gets what the page throws, and its global `violations` each breach of its policy. */
export async function openWatched(browser: Browser, url: string, viewport: ViewportSize) {
  const page = await browser.newPage({ viewport });
  const errors: string[] = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.addInitScript(RECORD_VIOLATIONS);
  return { page, errors, html: await (await page.goto(url))!.text() };
}
