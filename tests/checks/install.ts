/**
 * `deno task test:install [PATTERN]`: installs the package outside the checkout in each way that the
 * manual offers, on the oldest version that it names, and uses it there. The tarball is made from
 * the working tree, and the other ways take the last commit. It needs npm, micromamba and git.
 */

import { inTempDir } from "../support/package.ts";
import { OLDEST_NODE } from "../support/runtimes.ts";
import { checkImports, checkLinks } from "./install/deno.ts";
import { checkBun, checkNpm, checkPnpm } from "./install/git.ts";
import { checkCrlfClone, checkTasks } from "./install/tasks.ts";
import { checkTarball } from "./install/tarball.ts";

const { deno } = Deno.version;

/** Each way is given an empty folder. */
const WAYS: Record<string, (folder: string) => Promise<void>> = {
  "The tarball in Node, Bun and workerd": checkTarball,
  // On Linux, an older npm fails to recognise glibc, and so `prepare` cannot install Deno.
  "A git URL with npm 9.6.5": (folder) => checkNpm("9.6.5", OLDEST_NODE, folder),
  "A git URL with npm 12.2.3": (folder) => checkNpm("12.2.3", "24.16.0", folder),
  "A git URL with Bun 1.2.0": (folder) => checkBun("1.2.0", folder),
  "A git URL with Bun 1.5.0": (folder) => checkBun("1.5.0", folder),
  "A git URL with pnpm 12.30.1": (folder) => checkPnpm("12.30.1", folder),
  "An imports map in Deno 2.2.0": (folder) => checkImports("2.2.0", folder),
  [`An imports map in Deno ${deno}`]: (folder) => checkImports(deno, folder),
  "A link in Deno 2.9.0": (folder) => checkLinks("2.9.0", folder),
  [`A link in Deno ${deno}`]: (folder) => checkLinks(deno, folder),
  "The README's tasks in Deno 2.2.0": (folder) => checkTasks("2.2.0", folder),
  "The README's tasks in Deno 2.7.14": (folder) => checkTasks("2.7.14", folder),
  "The README's tasks in Deno 2.9.0": (folder) => checkTasks("2.9.0", folder),
  "The tests in a clone with CRLF line ends": checkCrlfClone,
};

const pattern = new RegExp(Deno.args[0] ?? "", "i");
const chosen = Object.entries(WAYS).filter(([name]) => pattern.test(name));
if (chosen.length === 0) throw new Error(`No way of installing matches ${pattern}`);
for (const [name, check] of chosen) {
  await inTempDir(check);
  console.log(`${name} works.`);
}
