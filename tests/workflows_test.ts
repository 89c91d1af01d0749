/** What the GitHub workflows rely on. `.ci/run` has actionlint check their syntax. */

import { assertEquals, assertRejects } from "@std/assert";
import manifest from "../deno.json" with { type: "json" };
import { ROOT } from "./support/package.ts";
import { run } from "./support/process.ts";
import { needs } from "./support/scope.ts";

Deno.test("only the tag of the version in deno.json may be published", needs("run"), async () => {
  const check = (...tag: string[]) =>
    run(Deno.execPath(), ["task", "check:tag", ...tag], { cwd: ROOT });
  assertEquals(await check(`v${manifest.version}`), "");
  for (const tag of [[], [manifest.version], [`v${manifest.version}-beta`], ["v0.0.0"]]) {
    await assertRejects(() => check(...tag), Error, `needs v${manifest.version}`);
  }
});

Deno.test("the workflows call tasks that exist, on CI's version of Deno", needs("read"), () => {
  const [, pinned] = /^DENO_VERSION=(.*)$/m.exec(Deno.readTextFileSync(`${ROOT}.ci/run`))!;
  const text = ["check", "publish"]
    .map((name) => Deno.readTextFileSync(`${ROOT}.github/workflows/${name}.yml`)).join();
  assertEquals([...text.match(/(?<=deno-version: )\S+/g)!], [pinned, pinned]);
  const tasks = text.match(/(?<=deno task )\S+/g)!;
  assertEquals(tasks.filter((task) => task in manifest.tasks), ["check", "test:all", "check:tag"]);
});
