import { assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { readJson, type SchemaResult } from "../../lib/http/mod.ts";
import { valibot as v, z } from "../support/npm.ts";
import { post, refusal } from "../support/requests.ts";

Deno.test("a schema gives the result and its type, or issues with pointers", async () => {
  const schema = <T>(result: SchemaResult<T>) => ({
    "~standard": { validate: () => Promise.resolve(result) },
  });
  const typed: string = await readJson(post("1"), { schema: schema({ value: "one" }) });
  assertEquals(typed, "one");
  const issues = [
    { message: "a", path: ["a/b", { key: 0 }] },
    ...Array(200).fill({ message: "b" }),
  ];
  const error = await refusal(post("1"), { schema: schema({ issues }) });
  assertEquals([error.status, error.issues.length], [422, 201]);
  const sent = (await error.getResponse().json()).issues;
  assertEquals([sent.length, sent[0], sent[1]], [100, { path: "/a~1b/0", message: "a" }, {
    path: "",
    message: "b",
  }]);
  await assertRejects(
    () => readJson(post("1"), { schema: {} as never }),
    TypeError,
    "Standard Schema",
  );
  const mine = new RangeError("mine"),
    filterJsonObject = () => {
      throw mine;
    };
  assertStrictEquals(
    await assertRejects(() => readJson(post("{}"), { filterJsonObject }), Error),
    mine,
  );
});

Deno.test("a schema's message stays whole, and a path into a set or a map is usable", async () => {
  const message = "bad; the plan option is gone";
  const problem = await (await refusal(post("1"), { schema: z.string(message) })).getResponse()
    .json();
  assertEquals([problem.detail.endsWith(message), problem.issues], [true, [{ path: "", message }]]);
  const schema = v.object({
    set: v.pipe(v.array(v.unknown()), v.transform((all) => new Set(all)), v.set(v.string())),
    map: v.pipe(
      v.unknown(),
      v.transform(() => new Map([[Object.create(null), 1], ["k", 1]])),
      v.map(v.any(), v.string()),
    ),
  });
  const { issues } = await refusal(post('{"set":[1],"map":0}'), { schema });
  assertEquals(issues.map(({ path }) => path), ["/set", "/map", "/map/k"]);
});
