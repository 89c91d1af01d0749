/** What `deno bench` times and says on a user's file. No time is judged here. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { inspect } from "node:util";
import { describeDifference } from "../bench/speed/difference.ts";
import { parseState } from "../lib/state/mod.ts";
import { ROOT } from "./support/package.ts";
import { LONG } from "./support/scope.ts";

const ORDERS = '[{"id":9007199254740993,"at":"2026-01-02T03:04:05.000Z"}]';

async function groupsOn(text: string) {
  const { groupsOnDocument } = await import("../bench/speed/groups.ts");
  const notes: string[] = [];
  const groups = groupsOnDocument({ name: "a.json", text }, (note) => notes.push(note));
  return { groups, notes };
}

Deno.test("every job of deno bench runs on a file's exact ids", LONG, async () => {
  const { groups } = await groupsOn(ORDERS);
  assertEquals(groups.length, 14);
  for (const [name, call, contest] of groups) {
    const result = call === "stringifyState"
      ? parseState(contest.ours() as string)
      : contest.ours();
    assertStringIncludes(inspect(result), "9007199254740993", name);
  }
});

Deno.test(
  "deno bench says which jobs it leaves out, and which values it changes",
  LONG,
  async () => {
    const bare = await groupsOn('["a",0.12345678901234567890123]');
    assertEquals(bare.groups.length, 9);
    assertEquals(bare.notes, [
      "a.json has decimals that a number cannot hold, and our rows round them.",
      "The jobs with 64-bit ids are left out, because no key of a.json holds an integer.",
      "The job with dates is left out, because no string of a.json is an ISO timestamp.",
    ]);
    const { notes } = await groupsOn(ORDERS.replace("9007199254740993", "7"));
    assertEquals(notes, [
      "a.json has no big integer, so the jobs with 64-bit ids enlarge its integer properties.",
      "The jobs with dates and with state have a Date in place of each timestamp of a.json.",
    ]);
  },
);

Deno.test("deno bench names our functions, and says how a peer differs", LONG, async () => {
  const folder = Deno.makeTempDirSync();
  try {
    Deno.writeTextFileSync(`${folder}/a.json`, ORDERS);
    const args = ["bench", "--allow-read", "--filter", "/json-xs/", "--", `${folder}/a.json`];
    const options = { args, cwd: ROOT, env: { NO_COLOR: "1" } };
    const output = await new Deno.Command(Deno.execPath(), options).output();
    const [table, notes] = [output.stdout, output.stderr].map((it) => new TextDecoder().decode(it));
    assert(output.success, notes);
    assertStringIncludes(table!, "group Decode a.json with 64-bit ids\n| fromJson (@json-xs/core)");
    assertStringIncludes(table!, "group Parse a.json with 64-bit ids\n| parse (@json-xs/core)");
    assertStringIncludes(
      notes!,
      'In "Parse a.json", JSON.parse gives 9007199254740992 at /0/id, where we give 9007199254740993n.',
    );
    assertStringIncludes(
      notes!,
      'In "Encode a.json", JSON.stringify is left out, because it fails',
    );
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("a peer's difference is shown where it begins", () => {
  const cases: [unknown, unknown, string][] = [
    [0, -0, "gives 0, where we give -0"],
    [{ "a/b": [1, 2] }, { "a/b": [1, 3] }, "gives 2 at /a~1b/1, where we give 3"],
    [{ extra: 1 }, {}, "gives 1 at /extra, where we give undefined"],
    [[], {}, "gives [], where we give {}"],
    ["[1]", "[1] ", "gives '[1]', where we give '[1] '"],
  ];
  for (const [theirs, ours, expected] of cases) {
    assertEquals(describeDifference(theirs, ours), expected);
  }
  const padding = "x".repeat(10_000);
  const long = describeDifference(`${padding}A${padding}`, `${padding}B${padding}`);
  assert(/^gives 'x+Ax+', where we give 'x+Bx+'$/.test(long) && long.length < 200, long);
});
