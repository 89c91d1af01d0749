/** What npm, TypeScript and a reader rely on in the compiled package. */

import { deepStrictEqual, ok } from "node:assert";
import { pathToFileURL } from "node:url";
import { checkCommand } from "./programs.ts";
import { checkDeclarations } from "./types.ts";

/** Where a package manager puts the package. */
export const INSTALLED = "node_modules/@json-xs/core";

function anchorsIn(page: URL): string[] {
  const headings = Deno.readTextFileSync(page).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((text) => text.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

function checkLinks(folder: string): void {
  const docs = [...Deno.readDirSync(`${folder}/docs`)].map(({ name }) => `docs/${name}`);
  for (const page of ["README.md", ...docs].filter((page) => page.endsWith(".md"))) {
    const url = pathToFileURL(`${folder}/${page}`);
    const links = Deno.readTextFileSync(url).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g);
    for (const [, file, anchor] of links) {
      const anchors = anchorsIn(new URL(file!, url));
      ok(anchor === undefined || anchors.includes(anchor), `${page} links to ${file}#${anchor}`);
    }
  }
}

/** `commandFiles` are the files that run the command, and so the only ones with side effects. */
export async function checkPackage(cwd: string, commandFiles: string[]): Promise<void> {
  const folder = `${cwd}/${INSTALLED}`;
  await checkCommand(["npx", "--no", "--", "json_xs"], cwd);
  const { engines, sideEffects } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));
  deepStrictEqual([engines, sideEffects], [{ node: ">=20.1" }, commandFiles]);
  await checkDeclarations(cwd);
  checkLinks(folder);
}
