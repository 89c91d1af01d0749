/**
 * Runs the typed program of each release. The programs never change, and each starts the command,
 * so they cannot skip a test for lack of a permission. `deno.json` therefore hides them from
 * `deno test`, and this file loads them when they can run.
 */

import { assertEquals } from "@std/assert";
import { needs } from "./support/scope.ts";

// Deno type-checks a dynamic import only if its path is written out.
const PROGRAMS = {
  "14812bd_test.ts": () => import("./releases/14812bd_test.ts"),
  "4dafe81_test.ts": () => import("./releases/4dafe81_test.ts"),
  "7fc0d1c_test.ts": () => import("./releases/7fc0d1c_test.ts"),
  "bab48c6_test.ts": () => import("./releases/bab48c6_test.ts"),
  "f070dd1_test.ts": () => import("./releases/f070dd1_test.ts"),
  "fda99fe_test.ts": () => import("./releases/fda99fe_test.ts"),
};

for (const [name, load] of Object.entries(PROGRAMS)) {
  if (needs("run").ignore) Deno.test.ignore(`releases/${name}`, () => {});
  else await load();
}

Deno.test("every program in tests/releases is run", needs("read"), () => {
  const files = [...Deno.readDirSync(new URL("releases", import.meta.url))];
  assertEquals(files.map(({ name }) => name).sort(), Object.keys(PROGRAMS).sort());
});
