/** Telling a true cycle from an object that is only met again. */

import { assertEquals, assertRejects } from "@std/assert";
import { JsonEncodeError, toJson } from "../../mod.ts";
import { dump, encode, failure } from "../support/backends.ts";
import { CODERS, DUMPERS } from "../support/writers.ts";

class Category {
  children: Category[] = [];
  constructor(readonly id: number, readonly parent?: Category) {
    parent?.children.push(this);
  }
}

class Model extends Category {
  toJSON(_key: string): unknown {
    return { id: this.id, parent: this.parent, children: this.children };
  }
}

function tree(type: typeof Category) {
  const root = new type(1);
  new type(3, new type(2, root));
  new type(4, root);
  return root;
}

const coder = { convertBlessed: true };

const WRITERS = [
  ...["toJson", "toJson pure", "streamJson", "jsonResponse"].map((name) =>
    [CODERS[name]!, coder] as const
  ),
  ...["inlineJson"].map((name) => [DUMPERS[name]!, {}] as const),
];

Deno.test("a cycle is an error, and a shared object is not", () => {
  const shared = [0];
  assertEquals(encode([shared, shared]), "[[0],[0]]");
  const loop = { list: [0] as unknown[] };
  loop.list.push(loop);
  assertEquals(failure(() => encode(loop)), ["cycle", "/list/1"]);
  assertEquals(failure(() => encode(loop, { canonical: true })), ["cycle", "/list/1"]);
});

Deno.test("a replacer may drop a parent that is converted", () => {
  const replacer = (key: string, value: unknown) => key === "parent" ? undefined : value;
  for (const root of [tree(Model), tree(Category)]) {
    const options = { replacer, convertBlessedUniversally: true };
    assertEquals(encode(root, options), JSON.stringify(root, replacer));
  }
});

Deno.test("a toJSON may give a short form of an object inside that object", async () => {
  for (const short of [(id: number) => id, (id: number) => ({ id, more: [id] })]) {
    const root = tree(
      class extends Model {
        override toJSON(key: string) {
          return key === "parent" ? short(this.id) : super.toJSON(key);
        }
      },
    );
    for (const [write, options] of WRITERS) {
      assertEquals(await write(root, options), JSON.stringify(root));
    }
  }
});

Deno.test("a true cycle has the path where it first comes round", async () => {
  for (const [write, options] of WRITERS) {
    const error = await assertRejects(
      async () => await write(tree(Model), options),
      JsonEncodeError,
    );
    assertEquals([error.code, error.path], ["cycle", "/children/0/parent"]);
  }
});

Deno.test("a cycle that comes round only once within the limit on depth is still a cycle", () => {
  const ring = Array.from({ length: 400 }, (_, i) => ({
    toJSON: (): unknown => ({ a: ring[(i + 1) % 400] }),
  }));
  assertEquals(failure(() => encode(ring[0])), ["cycle", "/a".repeat(400)]);
});

Deno.test("a conversion that never ends is our own error", () => {
  class Itself {
    toJSON = () => [this];
  }
  class Fresh {
    toJSON = () => new Fresh();
  }
  class Wrapping {
    toJSON = () => [new Wrapping()];
  }
  for (
    const [value, code] of [[new Itself(), "cycle"], [new Fresh(), "depth"], [
      new Wrapping(),
      "depth",
    ]]
  ) {
    assertEquals(failure(() => encode(value, { convertBlessed: true }))[0], code);
    assertEquals(failure(() => toJson(value, { convertBlessed: true, maxDepth: 1e9 }))[0], code);
    assertEquals(failure(() => dump(value))[0], code);
  }
  const itself = () => itself, fresh = () => () => fresh();
  assertEquals(failure(() => dump(itself, { playCoderefs: true })), ["cycle", ""]);
  assertEquals(failure(() => dump(fresh, { playCoderefs: true })), ["depth", ""]);
});

Deno.test("a cycle that follows a harmless repeat has its own path", () => {
  const loop: Record<string, unknown> = {};
  loop.again = loop;
  const user = { toJSON: (key: string): unknown => key === "boss" ? 1 : { boss: user, loop } };
  assertEquals(failure(() => encode({ user }, { convertBlessed: true })), [
    "cycle",
    "/user/loop/again",
  ]);
});

Deno.test("a value may be converted 512 times in a row, and no more", () => {
  const chain = (left: number): unknown => left === 0 ? 0 : { toJSON: () => chain(left - 1) };
  assertEquals([toJson(chain(512)), failure(() => toJson(chain(513)))], ["0", ["depth", ""]]);
});
