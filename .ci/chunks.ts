// deno-lint-ignore-file no-import-prefix
/**
 * Joins the compiled modules into a few shared files, because Node spends about a millisecond on
 * each file that it imports. Rollup keeps the comments, and the names of functions and classes.
 */

import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { type Plugin, type RenderedChunk, rollup } from "npm:rollup@5.0.4";

/**
 * The chunk for each path. The first match counts, and a module that none matches goes into its
 * entry's file. A bundler that splits code keeps each file whole, so what a page may need alone,
 * such as the readers of state or one direction of the coder, has a chunk of its own.
 */
const CHUNKS: Record<string, RegExp> = {
  basics:
    /^lib\/(text\/(chars|engine_json|strings|wrong_keys)|values\/(base64|big_float|engine_objects|tag_types))\./,
  state_reader: /^lib\/state\/(read\/|format|key_order)/,
  state_writer: /^lib\/state\/write\//,
  coder: /^lib\/coder\/(?!(json_xs|presets)\.)/,
  stream_read: /^lib\/stream\/read\//,
  stream_write: /^lib\/stream\/write\//,
  decode: /^lib\/decode\//,
  encode: /^lib\/encode\//,
  common: /^lib\/((errors|options|promises|stream|text|values)\/|\w+\.)/,
};

function pathIn(folder: string, file: string): string {
  return relative(folder, file).replaceAll("\\", "/");
}

/** Begins each module with the path of its source, so that a reader of a chunk can find it. */
function namingSources(folder: string): Plugin {
  return {
    name: "naming-sources",
    renderChunk(text: string, { modules }: RenderedChunk): string {
      for (const [file, { code }] of Object.entries(modules)) {
        const source = pathIn(folder, file).replace(/\.js$/, ".ts");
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
    chunkFileNames: "lib/chunks/[name].js",
    manualChunks: (file) =>
      Object.keys(CHUNKS).find((name) => CHUNKS[name]!.test(pathIn(root, file))),
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  await build.close();
}
