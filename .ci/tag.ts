/** `deno task check:tag TAG`: fails unless the tag is `v` and then the version in deno.json. */

import manifest from "../deno.json" with { type: "json" };

const [tag] = Deno.args;
const wanted = `v${manifest.version}`;
if (tag !== wanted) {
  console.error(`The tag is ${tag ?? "missing"}, but the version in deno.json needs ${wanted}.`);
  Deno.exit(1);
}
