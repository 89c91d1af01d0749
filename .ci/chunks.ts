// deno-lint-ignore-file no-import-prefix
/**
 * Joins the compiled modules into a few shared files, because Node spends about a millisecond on
 * each file that it imports. Rollup keeps the comments, and the names of functions and classes.
 */

import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { type Plugin, type RenderedChunk, rollup } from "npm:rollup@5.0.4";

/** Begins each module with the path of its source, so that a reader of a chunk can find it. */
function namingSources(folder: string): Plugin {
  return {
    name: "naming-sources",
    renderChunk(text: string, { modules }: RenderedChunk): string {
      for (const [file, { code }] of Object.entries(modules)) {
        const source = relative(folder, file).replaceAll("\\", "/").replace(/\.js$/, ".ts");
        if (code) text = text.replace(code, () => `// Source: ${source}\n\n${code}`);
      }
      return text;
    },
  };
}

/**
 * Replaces the modules in `folder` with the `entries`, which keep their paths, and the chunks that
 * they share. Each module goes into one file only, so all entries have the same classes.
 */
export async function joinModules(folder: string, entries: string[]): Promise<void> {
  const root = Deno.realPathSync(folder);
  const build = await rollup({
    input: Object.fromEntries(entries.map((file) => [file.replace("./", ""), join(root, file)])),
    external: /^node:/,
    plugins: [namingSources(root)],
    treeshake: false,
  });
  for (const file of readdirSync(root, { recursive: true, encoding: "utf8" })) {
    if (file.endsWith(".js")) Deno.removeSync(join(root, file));
  }
  await build.write({
    dir: root,
    entryFileNames: "[name]",
    // Rollup numbers the second and later chunks.
    chunkFileNames: "lib/chunks/shared.js",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  await build.close();
}
