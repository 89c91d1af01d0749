import { checkMutant } from "../support/mutation.ts";
import { scaled } from "../support/scope.ts";

Deno.test("the first of the fuzzer's inputs pass all of its checks", () => {
  for (let seed = 0; seed < scaled(1500); seed++) checkMutant(seed);
});
