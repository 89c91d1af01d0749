/** Measures one job in a process of its own, so that its peak memory is its alone. */

import process from "node:process";
import { JsonDecodeError, JsonEncodeError } from "../../mod.ts";
import { run } from "../../tests/support/process.ts";
import { use } from "./use.ts";

/** What a job cost. Sizes are in MB. */
export interface Cost {
  /** `"result"`, or the code of our error. */
  outcome: string;
  seconds: number;
  /** The process's peak resident memory, input included. */
  peak: number;
  /** How much more memory is in use than before the job, with input and result dropped. */
  held: number;
}

const CHILD = "--child";

/** The MB that are in use after a collection. It needs `--expose-gc`. */
export function inUse(): number {
  const { gc } = globalThis as unknown as { gc(): void };
  // Buffers are freed by one collection, and counted as freed by the next.
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 1e6;
}

async function attempt(job: () => unknown): Promise<string> {
  try {
    const result = job();
    if (result instanceof Promise) await result;
    else use(() => result);
    return "result";
  } catch (error) {
    if (error instanceof JsonDecodeError || error instanceof JsonEncodeError) return error.code;
    throw error;
  }
}

async function measure(job: () => unknown): Promise<Omit<Cost, "held">> {
  inUse();
  const start = performance.now(), outcome = await attempt(job);
  const seconds = (performance.now() - start) / 1000;
  return { outcome, seconds, peak: process.resourceUsage().maxRSS * 1024 / 1e6 };
}

/** In a process that `isolated` has started: makes the job, measures it, reports and exits. */
export async function serveJob(prepare: (args: string[]) => () => unknown): Promise<void> {
  if (Deno.args[0] !== CHILD) return;
  // The input lives only in this function's frame.
  const work = (): Promise<Omit<Cost, "held">> => measure(prepare(Deno.args.slice(1)));
  const before = inUse();
  console.log(JSON.stringify({ ...await work(), held: inUse() - before } satisfies Cost));
  Deno.exit();
}

/** Runs the main module again, for its `serveJob` to measure the job that `args` name. */
export async function isolated(args: string[], heapMegabytes?: number): Promise<Cost> {
  const flags = "--v8-flags=--expose-gc" +
    (heapMegabytes ? `,--max-old-space-size=${heapMegabytes}` : "");
  const command = ["run", "--allow-all", flags, Deno.mainModule, CHILD, ...args];
  return JSON.parse(await run(Deno.execPath(), command));
}
