import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { readdirSync } from "node:fs";
import { PROFILE } from "../examples/forms.ts";
import { handle } from "../examples/server.ts";
import { parseState } from "../lib/state/mod.ts";
import { ROOT } from "./support/package.ts";
import { scriptIn, stateAfter } from "./support/page.ts";
import { run } from "./support/process.ts";
import { LONG, needs } from "./support/scope.ts";

const post = (body: BodyInit) =>
  handle(
    new Request("http://example.test/echo", {
      method: "POST",
      body,
      headers: { "content-type": "application/json" },
    }),
  );

Deno.test(
  "the demo prints a document pretty and as a script, or says what is wrong",
  needs("run"),
  async () => {
    const demo = (...args: string[]) =>
      run(Deno.execPath(), ["task", "demo", ...args], { cwd: ROOT });
    const output = await demo();
    assertStringIncludes(output, '{\n   "id" : 1152921504606847099,\n');
    assertStringIncludes(output, '<script>window.data={"id":1152921504606847099n,');
    await assertRejects(
      () => demo("LICENSE"),
      Error,
      "LICENSE: Cannot decode JSON: expected a value",
    );
  },
);

Deno.test("the example's page has a fresh nonce and no secret", async () => {
  const [first, second] = await Promise.all(
    [1, 2].map(() => handle(new Request("http://example.test/forms"))),
  );
  const nonce = /'nonce-(.+?)'/.exec(first!.headers.get("content-security-policy")!)![1]!;
  const html = await first!.text();
  assertStringIncludes(html, `<script nonce="${nonce}">window.assigned=`);
  assert(!html.includes("passwordHash") && !(await second!.text()).includes(nonce));
  assertEquals((await handle(new Request("http://example.test/other"))).status, 404);
});

Deno.test("the example's route echoes JSON, and places the fault in a bad body", async () => {
  assertEquals(await (await post("[ 9223372036854775809 ]")).text(), "[9223372036854775809]");
  const endless = new ReadableStream({
    pull: (body) => body.enqueue(new Uint8Array(999).fill(32)),
  });
  for (
    const [body, expected] of [["[1,\n2 3]", [400, "syntax", 6, 2, 3]], [endless, [
      413,
      undefined,
      undefined,
      undefined,
      undefined,
    ]]] as const
  ) {
    const response = await post(body), { code, offset, line, column } = await response.json();
    assertEquals([response.status, code, offset, line, column], [...expected]);
  }
});

Deno.test("each recipe carries awkward data through its real package", LONG, async () => {
  const options = { cwd: `${ROOT}examples/recipes`, input: JSON.stringify(PROFILE) };
  const pages = JSON.parse(
    await run(
      Deno.execPath(),
      ["run", "--check", "--allow-env", "--allow-read", "render.ts"],
      options,
    ),
  );
  assertEquals(Object.keys(pages), ["template", "hono", "eta", "vento", "handlebars", "nunjucks"]);
  for (const html of Object.values<string>(pages)) {
    const { source, attributes } = scriptIn(html.replace("<main></main>", ""));
    const read = !attributes.type ? stateAfter : parseState;
    assertEquals(read(source), PROFILE);
    assertEquals(attributes.nonce ?? attributes.id, attributes.type ? "state" : "n0nce");
  }
});

Deno.test(
  "the other recipes work against their real packages, and fail as they should",
  LONG,
  async () => {
    const args = [
      "test",
      "--allow-all",
      "--config",
      "examples/recipes/deno.json",
      "tests/recipes/checks.ts",
    ];
    assertStringIncludes(await run(Deno.execPath(), args, { cwd: ROOT }), "31 passed");
  },
);

Deno.test("the example's export is whole", async () => {
  const { total, rows, next } = await (await handle(new Request("http://example.test/export")))
    .json();
  assertEquals([total, rows.length, rows[1].at, next], [
    100_000,
    100_000,
    "1970-01-01T00:01:00.000Z",
    null,
  ]);
});

const pagesOf = (...names: string[]) =>
  names.map((name) => Deno.readTextFileSync(`${ROOT}docs/${name}.md`)).join();
const RECIPES = ["recipes_servers", "recipes_pages", "recipes_data"];

Deno.test("the docs show the recipes as they are tested", needs("read"), () => {
  const docs = pagesOf(...RECIPES), folder = `${ROOT}examples/recipes/`;
  const shown = [...docs.matchAll(/```\w+ ignore\n([^]*?)```/g)].map(([, code]) => code);
  const files = [...Deno.readDirSync(folder)].filter(({ name }) =>
    !/\.json$|^render\.ts$/.test(name)
  );
  assertEquals(shown.sort(), files.map(({ name }) => Deno.readTextFileSync(folder + name)).sort());
});

Deno.test("the docs' terminal examples print what they show", {
  ignore: Deno.build.os === "windows" || needs("read", "run").ignore,
}, async () => {
  const docs = Deno.readTextFileSync(`${ROOT}docs/cli.md`);
  const examples = [...docs.matchAll(/```console\n\$ (.*)\n([^]*?)```/g)];
  assertEquals(examples.length, 4);
  const names = 'json_xs() { "$0" run lib/cli/main.ts "$@"; }';
  for (const [, command, output] of examples) {
    const script = `${names}; ${command} 2>&1 || true`;
    assertEquals(await run("sh", ["-c", script, Deno.execPath()], { cwd: ROOT }), output);
  }
});

Deno.test("each version that the manual names is one that a test runs", needs("read"), () => {
  const sources = readdirSync(`${ROOT}tests`, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts")).map((file) => `tests/${file}`);
  const code = [...sources, "examples/recipes/deno.json", "examples/recipes/react.json"].map((
    file,
  ) => Deno.readTextFileSync(ROOT + file)).join();
  const named = pagesOf(...RECIPES, "embedding", "migration").match(/[@\w./-]+@\d+\.\d+\.\d+/g)!;
  assert(named.length > 20);
  assertEquals(named.filter((each) => !code.includes(`npm:${each}`)), []);
});
