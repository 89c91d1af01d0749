import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import { runInNewContext } from "node:vm";
import { assignScriptTag, builtinTypes, inlineJson } from "../../dump.ts";
import { contentsOf, resultOf, shallowCopy, toJsonOf } from "../../lib/values/conversions.ts";
import { toJson } from "../../mod.ts";
import * as any from "../support/arbitraries.ts";
import { holds } from "../support/arbitraries.ts";
import { BACKENDS, encode, failure } from "../support/backends.ts";
import { blessed, CONVERTING, universally, WRITERS } from "../support/converting.ts";
import { callsOf } from "../support/engine.ts";
import { fc } from "../support/fast_check.ts";

Deno.test("convertBlessed calls toJSON or TO_JSON once, on plain objects and arrays too", () => {
  for (const backend of BACKENDS) {
    const toJSON = spy(() => new Date(0));
    const hidden = Object.defineProperty({}, "TO_JSON", { value: () => 2 });
    const value = {
      a: { toJSON },
      b: hidden,
      c: Object.assign([], { toJSON: () => 3 }),
      d: { toJSON() {} },
    };
    const text = toJson(value, { backend, convertBlessed: true });
    assertEquals(text, '{"a":"1970-01-01T00:00:00.000Z","b":2,"c":3}');
    assertSpyCalls(toJSON, 1);
    assertEquals(toJson([hidden], { backend, convertBlessed: true }), "[2]");
  }
});

Deno.test("convertBlessedUniversally writes contents, and never a silent {} for a Date", () => {
  const options = { convertBlessedUniversally: true };
  const values = [
    new Map([["__proto__", 1]]),
    new Set([1]),
    BigInt64Array.of(2n),
    Object("s"),
    Object(3n),
    new Date(0),
  ];
  assertEquals(
    encode(values, options),
    '[{"__proto__":1},[1],[2],"s",3,"1970-01-01T00:00:00.000Z"]',
  );
  assertEquals(failure(() => encode(new Map([[1, 2]]), options), "string keys"), ["blessed", ""]);
});

Deno.test("no writer bypasses the toJSON of a plain object or an array", () => {
  const toJSON = () => ({ name: "a" });
  class List extends Array {
    toJSON() {
      return toJSON();
    }
  }
  const values = [
    { name: "a", hash: "x", toJSON },
    Object.defineProperty({ name: "a", hash: "x" }, "toJSON", { value: toJSON }),
    Object.assign(Object.create(null), { hash: "x", toJSON }),
    Object.assign(["x"], { toJSON }),
    List.of("x"),
    new Proxy({ hash: "x" }, { get: (_, key) => key === "toJSON" ? toJSON : undefined }),
    runInNewContext('({ hash: "x", toJSON: () => ({ name: "a" }) })'),
  ];
  for (const write of WRITERS) {
    for (const value of values) assertEquals(write([value]), '[{"name":"a"}]');
  }
});

Deno.test("convertBlessedUniversally writes an instance's toJSON result, not its fields", () => {
  for (const base of [Object, Map, Set, Error] as (new () => object)[]) {
    for (const name of ["toJSON", "TO_JSON"]) {
      class User extends base {
        hash = "x";
        [name]() {
          return "public";
        }
      }
      assertEquals(encode(new User(), universally), '"public"');
      assertEquals(failure(() => encode(new User())), ["blessed", ""]);
    }
  }
});

Deno.test("a toJSON that returns this, or a copy with itself, gives the members", () => {
  class Itself {
    a = 1;
    toJSON() {
      return this;
    }
  }
  class Arrow {
    a = 1;
    b = 2;
    toJSON = () => ({ ...this, b: undefined });
  }
  const copying = {
    a: 1,
    b: 2,
    toJSON() {
      const { b: _, ...rest } = this;
      return rest;
    },
  };
  const same = { a: 1, toJSON: Itself.prototype.toJSON };
  for (const write of CONVERTING) {
    for (const value of [new Itself(), new Arrow(), copying, same]) {
      assertEquals(write(value), '{"a":1}');
    }
    assertEquals(write(Object.assign([1], same)), "[1]");
    const loop = new Itself();
    assertEquals(failure(() => write(Object.assign(loop, { z: loop }))), ["cycle", "/z"]);
  }
  const opaque = Object.assign(/x/, { toJSON: same.toJSON });
  assertEquals(failure(() => encode(opaque, blessed)), ["blessed", ""]);
});

Deno.test("toJSON gets its key, as JSON.stringify gives it", () => {
  const x = { toJSON: (key: unknown) => key };
  for (const write of WRITERS) {
    for (const value of [x, { k: x }, [0, x], { k: { toJSON: () => [x] } }]) {
      assertEquals(write(value), JSON.stringify(value));
    }
  }
});

Deno.test("a toJSON may fill the same object again and again", () => {
  const scratch = { list: [0] };
  const rows = [1, 2].map((n) => ({ toJSON: () => (scratch.list[0] = n, scratch) }));
  for (const write of WRITERS) assertEquals(write(rows), '[{"list":[1]},{"list":[2]}]');
});

Deno.test("an error gives its name, message, cause and properties, and never its stack", () => {
  const error = Object.assign(new RangeError("disk full", { cause: new Error("io") }), {
    code: 28,
  });
  Object.defineProperty(error, "stack", { value: "secret", enumerable: true });
  assertEquals(
    encode(error, universally),
    '{"name":"RangeError","message":"disk full","cause":{"name":"Error","message":"io"},"code":28}',
  );
  assertEquals(
    encode(
      [new DOMException("late", "TimeoutError"), runInNewContext('Error("far")')],
      universally,
    ),
    '[{"name":"TimeoutError","message":"late"},{"name":"Error","message":"far"}]',
  );
});

// The data is frozen, so a write to it would throw a TypeError that is not ours.
Deno.test("each toJSON runs once, hides what it hides, and the data stays as it was", async () => {
  const flags = any.flags("allowTags", "convertBlessed", "convertBlessedUniversally", "canonical");
  await holds(
    fc.property(any.living, flags, fc.constantFrom(...BACKENDS), (value, flags, backend) => {
      const writers = [
        () => toJson(value, { ...flags, backend, allowBlessed: true, allowUnknown: true }),
        () => inlineJson(value, { backend }),
        () => assignScriptTag("x", value, { backend, handleUnknownTypes: builtinTypes }),
      ];
      for (const write of writers) {
        any.calls.clear();
        assert(!write().includes("hunter2"));
        assertEquals([...any.calls.values()].filter((count) => count !== 1), []);
      }
    }),
  );
});

Deno.test("a toJSON counts unless its owner is the prototype of all objects or of all arrays", () => {
  const toJSON = () => 1,
    under = (owner: object) => Object.create(Object.assign(owner, { toJSON }));
  const owners = [Object.create(null), { isPrototypeOf() {} }, { concat() {} }, []];
  const own = Object.assign(Object.create(null), { isPrototypeOf() {}, toJSON });
  for (const value of [...owners.map(under), own]) assertStrictEquals(toJsonOf(value), toJSON);
});

Deno.test("the contents of an error or of an array's subclass are only what they hold", () => {
  const error = Object.assign(new RangeError("a"), { code: 1 });
  assertEquals(contentsOf(error, "Error", undefined), {
    name: "RangeError",
    message: "a",
    code: 1,
  });
  const point = new class {
    x = 1;
    stack = 2;
    secret = 3;
  }();
  assertEquals(contentsOf(point, "instance", (key) => key === "secret"), { x: 1, stack: 2 });
  class Rows extends Array {}
  assertEquals(shallowCopy(Rows.from([1, 2])), [1, 2]);
});

Deno.test("a method's result is taken apart only if it is the object, or a plain one with that method", () => {
  const resultFor = (make: (self: object) => unknown, name: "toJSON" | "TO_JSON" = "toJSON") => {
    const value = {
      a: 1,
      [name]() {
        return make(this);
      },
    };
    return resultOf(value, name, "key", undefined) as Record<string, unknown>;
  };
  const [plain, instance] = [{ b: 2 }, new class {}()];
  assertStrictEquals(resultFor(() => plain), plain);
  assertStrictEquals(resultFor((self) => Object.assign(instance, self)), instance);
  for (const members of [resultFor((self) => self), resultFor((self) => ({ ...self }))]) {
    assertEquals([Object.keys(members), members.toJSON], [["a"], undefined]);
  }
  class Self {
    a = 1;
    TO_JSON(...given: unknown[]) {
      return given.length === 0 && this;
    }
  }
  assertEquals(Reflect.ownKeys(resultOf(new Self(), "TO_JSON", "key", undefined)!), ["a"]);
  const boxed = Object.assign(Object(5), { toJSON: () => boxed });
  assertEquals(resultOf(boxed, "toJSON", "", undefined), 5);
});

Deno.test("an object that gives itself is taken apart even if its method is bound anew each time", () => {
  class Bound {
    a = 1;
    get toJSON() {
      return () => this;
    }
  }
  assertEquals(resultOf(new Bound(), "toJSON", "", undefined), { a: 1 });
});

Deno.test("a shared map's keys are read once to find one that is no string, until that one goes", () => {
  const map = new Map<unknown, number>([["a", 1], [2, 2]]);
  const write = () => toJson([map, map], { convertBlessedUniversally: true, allowBlessed: true });
  assertEquals([callsOf(map, "keys", write).length, write()], [1, "[null,null]"]);
  map.delete(2);
  assertEquals(write(), '[{"a":1},{"a":1}]');
});
