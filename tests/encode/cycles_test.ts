/** Telling a true cycle from an object that is only met again. */

import { assertEquals, assertRejects } from "@std/assert";
import { JsonEncodeError } from "../../mod.ts";
import { encode, failure } from "../support/backends.ts";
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
