/** Ordinary data in which many rows lead to the same large part, and the ways to write each. */

import { CODERS, DUMPERS, STATE_WRITERS, type Writer } from "./writers.ts";

/** Every object of a shape passes through this, so that a test can count the reads of it. */
export type Watch = <T extends object>(object: T) => T;

interface Shape {
  /** Makes the data. The shared part is under the key `shared`, and grows with the rows. */
  make(rows: number, watch: Watch): unknown;
  /** Whether it holds promises or sources, which only some writers take. */
  holds?: "promises" | "sources";
}

export const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

class Model {
  constructor(readonly fields: object) {}
  toJSON() {
    return { ...this.fields };
  }
}

function table(size: number, watch: Watch) {
  const categories = watch(times(size, (id) => watch({ id, name: `c${id}` })));
  return watch({
    categories,
    byName: watch(Object.fromEntries(categories.map((c) => [c.name, 1]))),
  });
}

function rows(count: number, watch: Watch) {
  const shared = table(count, watch);
  return times(count, (id) => watch({ id, shared, tags: ["a"] }));
}

const models = (count: number, watch: Watch) => rows(count, watch).map((row) => new Model(row));

/** One root with many children, each of which has one child. A parent is the shared part. */
function tree(count: number, watch: Watch, wrap: (node: object) => object) {
  function node(shared: object | null, width: number): object {
    const children: object[] = watch([]), self = wrap(watch({ shared, children }));
    for (let i = 0; i < width; i++) children.push(node(self, shared ? 0 : 1));
    return self;
  }
  return node(null, count);
}

async function* cursor(items: unknown[]) {
  yield* items;
}

const promised = (items: unknown[]) => items.map((item) => Promise.resolve(item));

export const SHAPES: Record<string, Shape> = {
  "rows": { make: rows },
  "models": { make: models },
  "a tree": { make: (count, watch) => tree(count, watch, (node) => node) },
  "a tree of models": { make: (count, watch) => tree(count, watch, (node) => new Model(node)) },
  "promised rows": { make: (...args) => promised(rows(...args)), holds: "promises" },
  "promised models": { make: (...args) => promised(models(...args)), holds: "promises" },
  "a source of rows": { make: (...args) => cursor(rows(...args)), holds: "sources" },
  "a source of models": { make: (...args) => cursor(models(...args)), holds: "sources" },
};

const replacer = (key: string, value: unknown) => key === "shared" ? undefined : value;

/** One writer on one shape. Its work and its output must grow no faster than the rows. */
export interface Case {
  name: string;
  shape: Shape;
  write(value: unknown): string | Promise<string>;
}

const BY_SKIPPING = { skipKeys: "shared" }, BY_REPLACER = { replacer };

/** Only state can write a shared part whole without repeating it. */
const FAMILIES: [Record<string, Writer>, Record<string, object>][] = [
  [CODERS, {
    skipKeys: { ...BY_SKIPPING, convertBlessed: true },
    replacer: { ...BY_REPLACER, convertBlessed: true },
  }],
  [DUMPERS, { skipKeys: BY_SKIPPING, replacer: BY_REPLACER }],
  [STATE_WRITERS, { whole: {}, skipKeys: BY_SKIPPING }],
];

function takes(writer: string, { holds }: Shape): boolean {
  if (holds === undefined || /^streamJson|^jsonResponse stream/.test(writer)) return true;
  return holds === "promises" && /^(streamState|stateScriptStream)$/.test(writer);
}

export const CASES: Case[] = Object.entries(SHAPES).flatMap(([shapeName, shape]) =>
  FAMILIES.flatMap(([writers, ways]) =>
    Object.entries(writers).filter(([writer]) => takes(writer, shape)).flatMap(([writer, write]) =>
      Object.entries(ways).map(([way, options]) => ({
        name: `${shapeName}, ${writer}, ${way}`,
        shape,
        write: (value: unknown) => write(value, options),
      }))
    )
  )
);

/** A watch that counts each look at an object, and each key that is listed. */
export function counting(): { watch: Watch; readonly work: number } {
  let work = 0;
  const handler: ProxyHandler<object> = {
    get: (target, key) => (work++, Reflect.get(target, key)),
    getOwnPropertyDescriptor: (target, key) => (
      work++, Reflect.getOwnPropertyDescriptor(target, key)
    ),
    ownKeys(target) {
      const keys = Reflect.ownKeys(target);
      work += keys.length;
      return keys;
    },
  };
  return {
    watch: (object) => new Proxy(object, handler) as typeof object,
    get work() {
      return work;
    },
  };
}
