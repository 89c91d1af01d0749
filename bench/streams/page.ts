/** `deno task bench:page`: how `readState`'s time grows with promises that settle one by one. */

import { readParts, withLoadingPage } from "../../tests/checks/browser_pages.ts";
import { launchChromium } from "../../tests/checks/watched_page.ts";
import { withUnpacked } from "../../tests/support/package.ts";
import { table } from "../support/table.ts";

await using browser = await launchChromium();
await withUnpacked(async (packed) => {
  const rows = [["Promises", "Milliseconds, best of 5"]];
  for (const count of [1000, 10_000]) {
    let best = Infinity;
    for (let turn = 0; turn < 5; turn++) {
      const [time] = await withLoadingPage(browser, packed, (page) => readParts(page, count));
      best = Math.min(best, time);
    }
    rows.push([String(count), best.toFixed(0)]);
  }
  console.log(table(rows));
});
