/** Using the package from outside the checkout. */

import { fileURLToPath } from "node:url";
import { run } from "./process.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export async function inTempDir(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    await work(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Packs the library into `folder`, and returns the tarball's path. */
export async function pack(folder: string): Promise<string> {
  const tarball = `${folder}/json-xs-core.tgz`;
  await run(Deno.execPath(), ["task", "pack", tarball], { cwd: ROOT });
  return tarball;
}
