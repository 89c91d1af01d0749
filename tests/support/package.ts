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

/** Runs `work` with the folder of the unpacked tarball. */
export function withUnpacked(work: (packed: string) => Promise<void>): Promise<void> {
  return inTempDir(async (folder) => {
    await run("tar", ["-xzf", await pack(folder)], { cwd: folder });
    await work(`${folder}/package`);
  });
}

/** Serves the modules of that folder, and an empty page with `pageHeaders` at any other path. */
export function moduleServer(packed: string, pageHeaders?: Record<string, string>) {
  return (request: Request): Response => {
    const { pathname } = new URL(request.url);
    if (!pathname.endsWith(".js")) {
      return new Response("", { headers: { "content-type": "text/html", ...pageHeaders } });
    }
    const headers = { "content-type": "text/javascript" };
    return new Response(Deno.readFileSync(packed + pathname), { headers });
  };
}
