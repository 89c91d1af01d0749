import { holds } from "../../support/arbitraries.ts";
import { fc } from "../../support/fast_check.ts";
import { checkBackends, mutant } from "../../support/mutation.ts";

Deno.test("the backends read alike, in results and in errors", async () => {
  await holds(
    fc.property(fc.nat(), (seed) => checkBackends(mutant(seed).input, mutant(seed).options)),
    3000,
  );
});
