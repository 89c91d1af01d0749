/** The work that the fast walks spare. Their results are compared in `backends_test.ts`. */

import { assert, assertEquals } from "@std/assert";
import { runInNewContext } from "node:vm";
import { engineJson } from "../../../lib/text/engine_json.ts";
import { inlineJson, jsonDump } from "../../../dump.ts";
import { parseState, stringifyState } from "../../../lib/state/mod.ts";
import { fromJson, toJson } from "../../../mod.ts";
import { callsOf, engineResults, withProperty } from "../../support/engine.ts";

const WRITERS = { toJson, inlineJson, stringifyState };
const dictionary = (count: number, value: unknown) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${count - i}.`, value]));

Deno.test("the walk asks an ordinary object or array each question once, as the engine does", () => {
  for (const [name, write] of Object.entries(WRITERS)) {
    for (const target of [{ 1: [] }, { a: [] }, [0, []]]) {
      const asked: unknown[] = [];
      const get = (object: object, key: PropertyKey) => (asked.push(key), Reflect.get(object, key));
      write([new Proxy(target, { get })]);
      const key = Object.keys(target).at(-1),
        reads = asked.filter((it) => it === "toJSON" || it === key);
      assertEquals([name, reads], [name, ["toJSON", key, "toJSON", key]]);
    }
  }
});

Deno.test("no loop calls at past the end of an array, which would make the engine drop its code", () => {
  const { at } = Array.prototype, shared = [1.5], data = [shared, shared, { "\n": [[0]] }];
  const distances = new Set<number>();
  function value(this: unknown[], index: number) {
    distances.add(this.length - index);
    return at.call(this, index);
  }
  withProperty(Array.prototype, "at", { value }, () => {
    assertEquals([fromJson(toJson(data)), parseState(stringifyState(data))], [data, data]);
  });
  assertEquals(Math.min(...distances), 1);
});

Deno.test("what needs no change reaches the engine as it is, under whatever has been copied", () => {
  const list = [[{ a: 1 }]], ids = { 1: { a: 1 }, 2: [] };
  const holders = [[1n, list, ids], { a: 1n, list, ids }, { 1: 1n, 2: list, 3: ids }];
  for (const write of Object.values(WRITERS)) {
    for (const holder of holders) {
      const [given] = callsOf(engineJson, "stringify", () => write(holder))[0]!;
      const members = Object.values(write === stringifyState ? (given as object[])[1]! : given!);
      assert(members[1] === list && members[2] === ids);
    }
  }
});

Deno.test("the engine gets a sorted row as a copy, and each of a few members that it cannot sort", () => {
  const texts = (value: unknown) =>
    engineResults("stringify", () => toJson(value, { canonical: true }));
  assertEquals(texts([{ b: 1, a: [2] }]), ['[{"a":[2],"b":1}]']);
  const unsortable = (count: number) => ({ ...dictionary(count - 2, 0), 9: [], 10: [] });
  assertEquals([texts(unsortable(127)), texts(unsortable(128))], [["[]", "[]"], []]);
  // Each level of placeholders copies the text once more, so the deep levels are left to the printer.
  const deep = Array(20).fill(0).reduce((inner) => ({ 9: [], 10: inner }), 0);
  assertEquals(texts(deep).length, 8);
});

Deno.test("a standard date is spelt by arithmetic, unless the backend is pure", () => {
  const dates = [new Date(0), new Date(1e12)], replacer = (_: string, value: unknown) => value;
  for (
    const write of [
      (options: object) => toJson(dates, { ...options, convertBlessed: true }),
      (options: object) => jsonDump(dates, options),
    ]
  ) {
    const spelt = (options: object) =>
      callsOf(String, "fromCharCode", () => assertEquals(write(options), JSON.stringify(dates)))
        .filter(({ length }) => length === 24).length;
    assertEquals([spelt({}), spelt({ replacer }), spelt({ backend: "pure" })], [2, 2, 0]);
  }
});

Deno.test("the engine does not call a toJSON that another realm has given to all its objects", () => {
  const foreign = runInNewContext('Object.prototype.toJSON = () => "patched"; ({ a: 1 })');
  assertEquals(toJson([foreign]), '[{"a":1}]');
});
