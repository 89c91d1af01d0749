import { assertEquals, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import config from "../../deno.json" with { type: "json" };
import { bytesOf } from "../support/inputs.ts";
import { inTempDir } from "../support/package.ts";
import { run } from "../support/process.ts";
import { needs } from "../support/scope.ts";

function spawn(permissions: string[], ...args: string[]) {
  const main = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));
  const options = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "--quiet", ...permissions, main, ...args],
    ...options,
  }).spawn();
}

Deno.test(
  "the program streams with no permissions, and ends quietly on a closed pipe",
  needs("run"),
  async () => {
    const child = spawn([], "-f", "jsonl", "-t", "jsonl");
    const stdin = child.stdin.getWriter(), stdout = child.stdout.getReader();
    await stdin.write(bytesOf("[ 1 ]\n"));
    assertEquals((await stdout.read()).value, bytesOf("[1]\n"));
    await stdout.cancel();
    await stdin.write(bytesOf("[2]\n"));
    await stdin.close();
    assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
  },
);

Deno.test(
  "the program advises a dash for /dev/stdin, and no more permissions",
  { ignore: needs("run").ignore || Deno.build.os !== "linux" },
  async () => {
    const child = spawn(["-R"], "/dev/stdin");
    await child.stdin.close();
    assertStringIncludes(new TextDecoder().decode((await child.output()).stderr), "the name - ");
  },
);

Deno.test("the program reads a named file, or says why it cannot", needs("run"), async () => {
  const file = fileURLToPath(new URL("../../deno.json", import.meta.url));
  const cases = [[["-R"], file, 0, config.name], [["-R"], file + "x", 1, "no such file"], [
    [],
    file,
    1,
    "--allow-read",
  ]] as const;
  for (const [permissions, name, status, text] of cases) {
    const child = spawn([...permissions], name);
    await child.stdin.close();
    const { code, stdout, stderr } = await child.output();
    assertEquals(code, status);
    assertStringIncludes(new TextDecoder().decode(code ? stderr : stdout), text);
  }
});

Deno.test(
  "the program refuses to stream a file onto its own end",
  { ignore: needs("run", "read", "write").ignore || Deno.build.os === "windows" },
  async () => {
    const main = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));
    await inTempDir(async (cwd) => {
      // The limit on the size of files ends a program that does not refuse.
      const script =
        `ulimit -f 9000; echo 1 > f; echo 2 > g; xs() { "$0" run -qR "${main}" "$@"; echo $? >&3; }
        exec 3>&1 2>&1; xs -f jsonl -t jsonl f g >> f; xs --select "" < g >> g; xs -t json g >> g; cat f g`;
      assertEquals((await run("sh", ["-c", script, Deno.execPath()], { cwd })).split("\n"), [
        "json_xs: f: the input file is also the output file",
        "1",
        "json_xs: <stdin>: the input file is also the output file",
        "1",
        "0",
        ...["1", "2", "2", "2"],
      ]);
    });
  },
);
