import { assert, assertEquals } from "@std/assert";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { JsonXS } from "../../mod.ts";
import { ROOT } from "../support/package.ts";
import { needs } from "../support/scope.ts";

Deno.test(
  "each option of one direction is marked where it has no effect, and is accepted there",
  needs("read"),
  async () => {
    const read = (file: string) => Deno.readTextFileSync(`${ROOT}lib/${file}`);
    const [, reading, writing] = read("http/unused_options.ts").split("export interface");
    for (const [direction, marks] of [["Encoding", reading!], ["Decoding", writing!]] as const) {
      const names = [
        ...read("options/coder.ts").matchAll(new RegExp(`${direction}:[^]*?\\*/\\n +(\\w+):`, "g")),
      ];
      const spellings = names.flatMap((
        [, name],
      ) => [name, name!.replace(/[A-Z]/g, "_$&").toLowerCase()]);
      const marked = [...marks.matchAll(/@deprecated.*\n +(\w+)\?/g)].map(([, name]) => name);
      assert(marked.length > 20);
      assertEquals(marked, [...new Set(spellings)]);
    }
    const both = new JsonXS({ space: 1, relaxed: true }).property();
    assertEquals(await readJson(jsonResponse([1], both), both), [1]);
  },
);
