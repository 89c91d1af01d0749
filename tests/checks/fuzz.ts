/** `deno task fuzz [SECONDS] [SEED]`: checks damaged JSON and damaged state, from SEED on. */

import { checkDamagedState, damagedState } from "../support/graphs.ts";
import { checkMutant, mutant } from "../support/mutation.ts";

/** A batch takes a fraction of a second, so one that takes this many milliseconds hangs. */
const PATIENCE = 20_000;
const BATCH = 500;

function checkBatch(first: number): string | undefined {
  for (let seed = first; seed < first + BATCH; seed++) {
    try {
      checkMutant(seed);
      checkDamagedState(seed);
    } catch (error) {
      const shown = Deno.inspect({ ...mutant(seed), state: damagedState(seed) }, {
        iterableLimit: 400,
        strAbbreviateSize: 400,
      });
      return `Seed ${seed}: ${shown}\n${(error as Error).stack ?? Deno.inspect(error)}`;
    }
  }
  return undefined;
}

async function supervise(seconds: number, first: number): Promise<void> {
  const worker = new Worker(import.meta.url, { type: "module", name: "fuzzer" });
  let seed = first;
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; seed += BATCH) {
    const { promise, resolve } = Promise.withResolvers<string | undefined>();
    const timer = setTimeout(
      resolve,
      PATIENCE,
      `A seed from ${seed} to ${seed + BATCH - 1} hangs.`,
    );
    worker.onmessage = ({ data }) => resolve(data);
    worker.postMessage(seed);
    const finding = await promise;
    clearTimeout(timer);
    if (!finding) continue;
    console.error(finding);
    Deno.exit(1);
  }
  worker.terminate();
  console.log(`No finding in ${seed - first} inputs, from seed ${first}.`);
}

if (self.name === "fuzzer") {
  const scope = self as unknown as Worker;
  scope.onmessage = ({ data }) => scope.postMessage(checkBatch(data));
} else {
  const [seconds = 60, seed = Date.now() % 1e9] = Deno.args.map(Number);
  if (!(seconds > 0 && Number.isInteger(seed))) throw new Error("Usage: fuzz [SECONDS] [SEED]");
  await supervise(seconds, seed);
}
