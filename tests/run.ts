/**
 * `deno task test` and `test:all`: picks the real `@std` packages or their stand-ins, then runs
 * `deno test`. The first argument is the task's name, which `support/scope.ts` acts on.
 */

import "../.ci/deno_version.ts";

const PROBE_TIMEOUT = 20_000;

function deno(args: string[], options: Deno.CommandOptions): Promise<Deno.CommandStatus> {
  return new Deno.Command(Deno.execPath(), { args, ...options }).spawn().status;
}

async function whyOffline(): Promise<string | undefined> {
  const choice = Deno.env.get("JSON_XS_OFFLINE");
  if (choice === "0") return undefined;
  if (choice === "1") return "JSON_XS_OFFLINE=1 is set";
  const probe = await deno(["eval", 'import "@std/assert"; import "@std/testing/mock";'], {
    stdout: "null",
    stderr: "null",
    signal: AbortSignal.timeout(PROBE_TIMEOUT),
  });
  return probe.success ? undefined : "JSR cannot be reached";
}

const reason = await whyOffline();
if (reason) console.log(`${reason}: using the stand-ins for @std in tests/offline.`);
const importMap = reason ? ["--import-map", "tests/offline/import_map.json"] : [];
// Deno removes the `__proto__` setter, which Node and browsers have and which our guards are for.
const flags = ["--allow-all", "--unstable-unsafe-proto", ...importMap];
const [task = "test", ...rest] = Deno.args;
const { code } = await deno(["test", ...flags, ...rest], { env: { JSON_XS_TEST_TASK: task } });
Deno.exit(code);
