/** Running the command in this process. */

import { assertEquals } from "@std/assert";
import { run } from "../../lib/cli/run.ts";
import { bytesOf, cut } from "./inputs.ts";

/** Runs the command on a mock host, which takes 100 ms over each read. */
export function cli(
  args: string,
  input: string | Uint8Array | Record<string, string> = "",
  showsProgress = false,
  chunkLength = 5,
) {
  const written: number[] = [];
  let stderr = "", time = 0, chunks: Uint8Array[] = [];
  const status = run(args.split(" ").filter(Boolean), {
    open(file) {
      const contents = typeof input === "string" || input instanceof Uint8Array
        ? input
        : input[file!];
      if (contents === undefined) {
        throw Object.assign(new Error("no such file"), { code: "ENOENT" });
      }
      const all = typeof contents === "string" ? bytesOf(contents) : contents;
      chunks = cut(all, chunkLength);
      return {
        size: all.length,
        read: () => (time += 100, chunks.shift() ?? new Uint8Array()),
        close() {},
      };
    },
    writeOutput: (bytes) => void written.push(...bytes),
    writeError: (text) => void (stderr += text),
    showsProgress,
    now: () => time,
  });
  const bytes = Uint8Array.from(written);
  return { status, bytes, stdout: new TextDecoder().decode(bytes), stderr, unread: chunks.length };
}

/** What the command prints. It must succeed and report nothing. */
export function output(args: string, input?: string | Uint8Array): string {
  const { status, stdout, stderr } = cli(args, input);
  assertEquals([status, stderr], [0, ""]);
  return stdout;
}
