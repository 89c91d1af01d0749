/**
 * `deno task conformance DIR`: runs, on both backends, the suites in DIR's folders `JSONTestSuite`
 * (nst/JSONTestSuite), `json5` (json5/json5-tests) and `rfc8785` (cyberphone/json-canonicalization).
 */

import { isDeepStrictEqual } from "node:util";
import { decodeJson, encodeJson, toJson } from "../../mod.ts";
import { parseChunks } from "../support/inputs.ts";
import { JSON5 } from "../support/npm.ts";
import { outcome } from "../support/outcome.ts";

function filesIn(folder: string, pattern: RegExp): [name: string, bytes: Uint8Array][] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory
      ? filesIn(`${folder}/${name}`, pattern)
      : pattern.test(name)
      ? [[name, Deno.readFileSync(`${folder}/${name}`)]]
      : []
  );
}

const BACKENDS = ["auto", "pure"] as const;
const [folder = "../shared/conformance"] = Deno.args;

const tallies = new Map<string, { passed: number; total: number }>();

function count(claim: string, name: string, passed: boolean): void {
  const tally = tallies.get(claim) ?? { passed: 0, total: 0 };
  tallies.set(claim, { passed: tally.passed + Number(passed), total: tally.total + 1 });
  if (passed) return;
  console.error(`${name} is not among the ${claim}`);
  Deno.exitCode = 1;
}

for (const [name, bytes] of filesIn(`${folder}/JSONTestSuite`, /^[yni]_.*\.json$/)) {
  const auto = outcome(() => decodeJson(bytes));
  const pure = outcome(() => decodeJson(bytes, { backend: "pure" }));
  const agree = isDeepStrictEqual(auto, pure) && toJson(auto.value) === toJson(pure.value);
  count("files on which the backends agree", name, agree);
  if (name.startsWith("n_")) count("n_ files refused", name, auto.error !== undefined);
  if (name.startsWith("y_")) {
    const expected = { value: JSON.parse(new TextDecoder().decode(bytes)) };
    count("y_ files accepted, with JSON.parse's value", name, isDeepStrictEqual(auto, expected));
  }
}

for (const [name, bytes] of filesIn(`${folder}/json5`, /\.(json5?|js|txt)$/)) {
  const valid = /\.json5?$/.test(name),
    expected = valid && JSON5.parse(new TextDecoder().decode(bytes));
  const passed = BACKENDS.every((backend) => {
    const options = { json5: true, backend }, whole = outcome(() => decodeJson(bytes, options));
    return (valid ? isDeepStrictEqual(whole, { value: expected }) : whole.error) &&
      [...bytes.keys()].every((i) => {
        const { values, error } = parseChunks([bytes.slice(0, i), bytes.slice(i)], options);
        return valid
          ? !error && isDeepStrictEqual(values, [expected])
          : error || values.length !== 1;
      });
  });
  count(
    `JSON5 files ${valid ? "accepted, with json5's value," : "refused,"} whole and at every cut`,
    name,
    !!passed,
  );
}

const canonical = new Map(filesIn(`${folder}/rfc8785`, /\.(in|out)put\.json$/));
for (const [name, bytes] of [...canonical].filter(([name]) => name.endsWith(".input.json"))) {
  const expected = canonical.get(name.replace(".input.", ".output."));
  const passed = BACKENDS.every((backend) =>
    isDeepStrictEqual(
      encodeJson(decodeJson(bytes, { backend }), { rfc8785: true, backend }),
      expected,
    )
  );
  count("RFC 8785 files written byte for byte", name, passed);
}

for (const [claim, { passed, total }] of tallies) console.log(`${passed} of ${total} ${claim}`);
if (tallies.size < 6) {
  console.error(`${folder} lacks some of the files`);
  Deno.exitCode = 1;
}
