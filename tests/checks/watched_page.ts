// deno-lint-ignore-file no-import-prefix
/** Loading a page whose faults are recorded. */

import { type Browser, chromium, type ViewportSize } from "npm:playwright-core@1.66.1";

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
  await page.addInitScript(`window.violations = [];
    addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));`);
  return { page, errors, html: await (await page.goto(url))!.text() };
}
