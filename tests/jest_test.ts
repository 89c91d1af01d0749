/** The packed library under real Jest, in the jsdom environment that has no `TextEncoder`. */

import { assertEquals } from "@std/assert";
import { inTempDir, pack } from "./support/package.ts";
import { run } from "./support/process.ts";
import { LONG } from "./support/scope.ts";

const PACKAGES = ["jest@30.5.2", "jest-environment-jsdom@30.5.2"];
const CASES = new URL("checks/jest_cases.js", import.meta.url);

Deno.test(
  "under Jest's jsdom, only a call that needs bytes throws",
  LONG,
  () =>
    inTempDir(async (cwd) => {
      const manifest = { type: "module", jest: { testEnvironment: "jsdom", transform: {} } };
      await Deno.writeTextFile(`${cwd}/package.json`, JSON.stringify(manifest));
      await Deno.copyFile(CASES, `${cwd}/library.test.js`);
      await run("npm", ["install", "--no-audit", "--no-fund", await pack(cwd), ...PACKAGES], {
        cwd,
      });
      const jest = ["node_modules/jest/bin/jest.js", "--json", "--no-cache", "--no-watchman"];
      const report = JSON.parse(await run("node", ["--experimental-vm-modules", ...jest], { cwd }));
      assertEquals([report.numPassedTests, report.numTotalTests], [10, 10]);
    }),
);
