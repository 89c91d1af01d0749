/** The shape of the source tree, as docs/architecture.md draws it. */

import { assert, assertEquals } from "@std/assert";
import { posix } from "node:path";
import { ROOT } from "./support/package.ts";
import { needs } from "./support/scope.ts";

/** From the ground up. */
const LAYERS = [
  ["errors", "text"],
  [""],
  ["options", "values"],
  ["promises"],
  ["decode", "encode"],
  ["stream"],
  ["stream/read", "stream/write"],
  ["state"],
  ["state/read", "state/write"],
  ["coder", "dump", "http"],
  ["cli"],
];

/** Reading and writing know nothing of each other. */
const READING = ["decode", "stream/read", "state/read"];
const WRITING = ["encode", "stream/write", "state/write"];

/** An entry point may import any layer, and nothing imports it. */
const ENTRY_POINTS = ["mod.ts", "dump.ts", "lib/state/mod.ts", "lib/http/mod.ts"];

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : `${folder}/${name}`
  );
}

/** What each file imports, types included. The examples in its comments do not count. */
function readImports(): Map<string, string[]> {
  return new Map([...filesIn("lib"), "mod.ts", "dump.ts"].map((file) => {
    const code = Deno.readTextFileSync(ROOT + file).replace(/^ *\/?\*.*$/gm, "");
    const names = [...code.matchAll(/(?:\bfrom |^import |\bimport\()"(\S+)"/gm)].map(([, name]) =>
      name!.startsWith(".") ? posix.join(posix.dirname(file), name!) : name!
    );
    return [file, names];
  }));
}

const folderOf = (file: string) => /^lib\/((?:stream|state)\/\w+|\w+)\//.exec(file)?.[1] ?? "";
const layerOf = (file: string) =>
  ENTRY_POINTS.includes(file) ? Infinity : LAYERS.findIndex((it) => it.includes(folderOf(file)));

Deno.test(
  "no import points up, across between reading and writing, or out of the package",
  needs("read"),
  () => {
    const imports = readImports();
    assert(imports.get("lib/decode/parser.ts")!.includes("lib/decode/lexer.ts"));
    assertEquals(folderOf("lib/stream/read/window.ts"), "stream/read");
    for (const [file, names] of imports) {
      assert(layerOf(file) >= 0, `${file} is in no layer`);
      for (const name of names) {
        if (name.startsWith("node:") && folderOf(file) === "cli") continue;
        const folders = [file, name].map(folderOf);
        const across = [READING, WRITING].every((side) => folders.some((f) => side.includes(f)));
        assert(imports.has(name) && layerOf(name) <= layerOf(file) && !across, `${file}: ${name}`);
      }
    }
  },
);

/** The nodes that are left once all those with no way back to themselves are taken away. */
function inCircles(edges: [string, string][]): string[] {
  const rest = edges.filter(([from, to]) => from !== to && edges.some(([next]) => next === to));
  return rest.length < edges.length ? inCircles(rest) : rest.map(([from]) => from);
}

Deno.test("no files, and no folders, import each other in a circle", needs("read"), () => {
  assertEquals(inCircles([["a", "b"], ["b", "a"], ["b", "c"]]), ["a", "b"]);
  const imports = readImports();
  const edges = [...imports].filter(([file]) => !ENTRY_POINTS.includes(file))
    .flatMap(([file, names]) => names.map((name): [string, string] => [file, name]));
  assertEquals(inCircles(edges), []);
  const inside = edges.filter(([, name]) => imports.has(name));
  assertEquals(inCircles(inside.map(([file, name]) => [folderOf(file), folderOf(name)])), []);
});

Deno.test("every folder of lib/ has a folder with tests", needs("read"), () => {
  const foldersOf = (files: string[]) => new Set(files.map((file) => posix.dirname(file)));
  const tested = foldersOf(filesIn("tests").filter((file) => file.endsWith("_test.ts")));
  const expected = [...foldersOf(filesIn("lib"))].map((folder) => folder.replace("lib", "tests"));
  assert(expected.includes("tests/decode/fast"));
  assertEquals(expected.filter((folder) => !tested.has(folder)), []);
});

Deno.test(
  "package.json has deno.json's name, version and exports, and CI's version of Deno",
  needs("read"),
  () => {
    const [deno, npm] = ["deno", "package"].map((name) =>
      JSON.parse(Deno.readTextFileSync(`${ROOT}${name}.json`))
    );
    const exports = Object.entries<string>(deno.exports).map(([name, file]) => {
      const stem = file.replace("./", "./dist/").replace(/\.ts$/, "");
      return [name, { types: [`${stem}.d.ts`, file], bun: file, default: `${stem}.js` }];
    });
    assertEquals([npm.name, npm.version, npm.license, npm.exports], [
      deno.name,
      deno.version,
      deno.license,
      Object.fromEntries(exports),
    ]);
    const [, pinned] = /^DENO_VERSION=(.*)$/m.exec(Deno.readTextFileSync(`${ROOT}.ci/run`))!;
    assert(npm.scripts.prepare.includes(`deno@${pinned} `));
  },
);
