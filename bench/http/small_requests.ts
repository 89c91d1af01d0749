/** What a small request costs a server with our function, beside the built-in one. */

import { generateDocuments } from "../support/documents.ts";
import { withServer } from "./with_server.ts";

const POST = {
  method: "POST",
  body: generateDocuments(0)[0]!.text,
  headers: { "content-type": "application/json" },
};

/** The server's processor time for 4,000 requests, eight at a time. */
async function cost(port: number): Promise<number> {
  const url = `http://127.0.0.1:${port}/`,
    used = async (): Promise<number> => (await fetch(url)).json();
  const before = await used();
  await Promise.all(Array.from({ length: 8 }, async () => {
    for (let i = 0; i < 500; i++) {
      const response = await fetch(url, POST), text = await response.text();
      if (!response.ok) throw new Error(text);
    }
  }));
  return await used() - before;
}

/** The median of 21 ratios. The machine's speed drifts, so each turn is compared with its neighbour. */
export async function medianRatio(
  ours: () => Promise<number>,
  theirs: () => Promise<number>,
): Promise<number> {
  const ratios: number[] = [];
  for (let turn = 0; turn < 21; turn++) ratios.push(await ours() / await theirs());
  return ratios.sort((a, b) => a - b)[ratios.length >> 1]!;
}

/** Compares two of the handlers of `small_server.ts`. */
export function processorRatio(ours: string, builtin: string): Promise<number> {
  return withServer(
    ["small_server.ts", ours],
    (first) =>
      withServer(
        ["small_server.ts", builtin],
        (second) => medianRatio(() => cost(first), () => cost(second)),
      ),
  );
}
