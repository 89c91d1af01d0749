import { assertEquals } from "@std/assert";
import { kindToCompare, MemberSnapshot, snapshotOf } from "../../../lib/state/write/snapshots.ts";
import { kindOf } from "../../../lib/values/kinds.ts";

type Members = Record<string, unknown>;
const skip = (key: string) => key === "secret";

Deno.test("an object matches until a key or a value that is not skipped changes", () => {
  const changes: [(object: Members) => unknown, boolean][] = [
    [() => {}, true],
    [(object) => object.secret = 2, true],
    [(object) => object.b = 3, false],
    [(object) => object.b = {}, false],
    [(object) => object.c = undefined, false],
    [(object) => delete object.b, false],
  ];
  // An integer key makes the snapshot take its other loop.
  for (const first of ["a", "1"]) {
    for (const [change, matches] of changes) {
      const object = { [first]: NaN, secret: 1, b: undefined },
        snapshot = new MemberSnapshot(object, [first, "b"], skip);
      change(object);
      assertEquals(snapshot.matches(), matches, `${first}: ${change}`);
    }
  }
});

Deno.test("a getter is compared if it has a setter, unless it makes a new object each time", () => {
  for (const key of ["a", "1"]) {
    let reads = 0, count = 0;
    const outcome = (property: PropertyDescriptor) => {
      const object = Object.defineProperty({}, key, { ...property, enumerable: true });
      const snapshot = new MemberSnapshot(object, [key], undefined);
      reads = 0;
      return [snapshot.matches(), snapshot.matches(), reads];
    };
    const counter = () => (reads++, count++), maker = () => (reads++, {}), set = () => {};
    assertEquals(outcome({ get: counter }), [true, true, 0]);
    assertEquals(outcome({ get: counter, set }), [false, false, 2]);
    assertEquals(outcome({ get: maker, set }), [true, true, 2]);
  }
});

Deno.test("any other object matches until what it holds changes, but for a skipped key", () => {
  const cases: [object, (object: never) => unknown, boolean][] = [
    [Object.assign([], { 2: 5 }), (sparse: number[]) => sparse[2] = 6, false],
    [new Map([["secret", 1]]), (map: Map<unknown, number>) => map.set("secret", 2), true],
    [new Map(), (map: Map<unknown, number>) => map.set("secret", 2), true],
    [new Map(), (map: Map<unknown, number>) => map.set(["secret"], 2), false],
    [Promise.resolve(), () => {}, true],
  ];
  for (const [object, change, matches] of cases) {
    const snapshot = snapshotOf(object, kindOf(object), (key) => /secret/.test(key));
    change(object as never);
    assertEquals(snapshot.matches(), matches, `${change}`);
    if (matches) assertEquals(snapshot.isResized!(), false);
  }
});

Deno.test("an object that is converted is compared only if it is a collection", () => {
  const like = (tag: string, more?: object) =>
    Object.create({ [Symbol.toStringTag]: tag, ...more });
  const iterable = { [Symbol.iterator]() {} };
  const objects = [
    [],
    like("Map", iterable),
    like("Set", iterable),
    like("Set"),
    like("List", iterable),
    new Date(),
  ];
  const kinds = objects.map((object) => kindToCompare(object, kindOf(object), "toJSON"));
  assertEquals(kinds, ["array", "Map", "Set", undefined, undefined, undefined]);
});
