/**
 * No regular expression of `lib/` or `examples/` takes more than linear time. The npm package
 * `recheck` judges each literal, and each pattern that the package builds.
 */

import { assert, assertEquals } from "@std/assert";
import { ROOT } from "./support/package.ts";
import { run } from "./support/process.ts";
import { LONG } from "./support/scope.ts";

/** The patterns that `recheck` flags, by their start, and why no input can make them slow. */
const EXCUSED: Record<string, string> = {
  "/(.{1,76})": "It wraps the lines of --help, which hold only our own flags.",
};

/** The calls of `new RegExp` whose pattern is not ours. */
const NOT_OURS = [
  "lib/cli/flags.ts", // The flag --skip-keys-qr.
  "lib/options/keys.ts", // The option skipKeysQr.
  "lib/state/read/mark_reader.ts", // A value of the state, which the reader never runs.
];

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(ROOT + folder)].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? filesIn(`${folder}/${name}`)
      : /\.(tsx?|js)$/.test(name)
      ? `${folder}/${name}`
      : []
  );
}

/** The literals of the source, and the file of each call that builds a pattern. */
function readSource() {
  const literals: string[] = [], builders: string[] = [];
  for (const file of [...filesIn("lib"), ...filesIn("examples")]) {
    const noteCall = ({ callee }: Deno.lint.NewExpression | Deno.lint.CallExpression) => {
      if (callee.type === "Identifier" && callee.name === "RegExp") builders.push(file);
    };
    const create = (): Deno.lint.LintVisitor => ({
      Literal: (node) => void ("regex" in node && node.regex && literals.push(node.raw)),
      NewExpression: noteCall,
      CallExpression: noteCall,
    });
    const plugin = { name: "patterns", rules: { all: { create } } };
    Deno.lint.runPlugin(plugin, file, Deno.readTextFileSync(ROOT + file));
  }
  return { literals, builders };
}

/** Each pattern that is built at import or for a profile of escapes, and the line that builds it. */
async function builtPatterns(): Promise<[pattern: string, site: string][]> {
  const program = `const built = [];
    globalThis.RegExp = new Proxy(RegExp, {
      construct(type, args) {
        const [site] = /lib\\/[\\w/]+\\.ts:\\d+/.exec(new Error().stack) ?? [];
        if (site) built.push([String(new type(...args)), site]);
        return new type(...args);
      },
    });
    for (const file of ${JSON.stringify(filesIn("lib"))}) await import("${
    import.meta.resolve("../")
  }" + file);
    const Escape = await import("${import.meta.resolve("../lib/escape.ts")}");
    for (const also of ["", Escape.LINE_SEPARATORS, Escape.HTML_SENSITIVE, Escape.ATTRIBUTE_SENSITIVE]) {
      for (const charset of [undefined, "ascii", "latin1"]) {
        Escape.profileFor({ also, charset });
        Escape.profileFor({ also: also + "/", charset, singleQuote: true, splitTags: Escape.splitTags });
      }
    }
    console.log(JSON.stringify(built));`;
  return JSON.parse(await run(Deno.execPath(), ["eval", program]));
}

Deno.test(
  "no pattern takes more than linear time on an input that can reach it",
  LONG,
  async () => {
    // Deno would download a package that is named in the call even for the quick tests.
    const large = "npm:recheck@4.5.0", { check } = await import(large);
    async function isLinear(pattern: string) {
      const end = pattern.lastIndexOf("/");
      const verdict = await check(pattern.slice(1, end), pattern.slice(end + 1), {
        timeout: 120_000,
      });
      return verdict.status === "safe";
    }
    assertEquals(await isLinear(String.raw`/\s*[^,]*\s*,/y`), false);

    const { literals, builders } = readSource(), built = await builtPatterns();
    assert(literals.length > 100, `${literals.length}`);
    const reached = [...new Set(built.map(([, site]) => site))].map((site) => site.split(":")[0]!);
    assertEquals([...reached, ...NOT_OURS].sort(), builders.sort());

    const flagged: string[] = [];
    for (const pattern of new Set([...literals, ...built.map(([pattern]) => pattern)])) {
      if (await isLinear(pattern)) continue;
      flagged.push(Object.keys(EXCUSED).find((start) => pattern.startsWith(start)) ?? pattern);
    }
    assertEquals(flagged.sort(), Object.keys(EXCUSED).sort());
  },
);
