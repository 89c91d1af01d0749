/** Values that nest promises, sources and models, whose order of settling fast-check decides. */

/** What a value is made of. A plan gives a fresh value each time, since a source is read once. */
export type Plan =
  | { kind: "leaf"; value: unknown }
  | { kind: "shared" }
  | { kind: "promise" | "model" | "dropped"; inner: Plan }
  | { kind: "array" | "object" | "generator" | "stream"; items: Plan[] };

/** Plans that hold the given kinds of wrapper and of list. */
export function plans(wrappers: string[], lists: string[]): fc.Arbitrary<Plan> {
  const leaves = fc.constantFrom(1, null, "a", 2n ** 64n, "x".repeat(40_000));
  const { list } = fc.letrec((tie) => ({
    plan: fc.oneof(
      { maxDepth: 5, depthSize: "large" },
      fc.oneof(
        fc.record({ kind: fc.constant("leaf"), value: leaves }),
        fc.constant({ kind: "shared" }),
      ),
      fc.record({ kind: fc.constantFrom(...wrappers), inner: tie("plan") }),
      tie("list"),
      // An async function that opens a cursor gives this.
      fc.record({ kind: fc.constant("promise"), inner: tie("list") }),
    ),
    list: fc.record({
      kind: fc.constantFrom(...lists),
      items: fc.array(tie("plan"), { maxLength: 3 }),
    }),
  }));
  return fc.array(list, { minLength: 1, maxLength: 3 })
    .map((items) => ({ kind: "object", items }) as Plan);
}

class Model {
  constructor(readonly content: unknown) {}
  toJSON() {
    return { content: this.content };
  }
}

/** The value of a plan. With no scheduler it is the gathered value, in which nothing is pending. */
export function build(root: Plan, scheduler?: fc.Scheduler): { value: unknown; open: Set<object> } {
  const shared = { list: [1, 2] }, open = new Set<object>();
  const turn = () => scheduler!.schedule(Promise.resolve());

  async function* generator(items: Plan[]) {
    for (const item of items) {
      await turn();
      yield make(item);
    }
  }

  function stream(items: Plan[]): ReadableStream {
    const rest = [...items];
    const source: ReadableStream = new ReadableStream({
      async pull(output) {
        await turn();
        if (rest.length > 0) return output.enqueue(make(rest.shift()!));
        open.delete(source);
        output.close();
      },
      cancel: () => void open.delete(source),
    }, { highWaterMark: 0 });
    open.add(source);
    return source;
  }

  function make(plan: Plan): unknown {
    switch (plan.kind) {
      case "leaf":
        return plan.value;
      case "shared":
        return shared;
      case "model":
        return new Model(make(plan.inner));
      case "dropped":
        return { dropped: scheduler && turn().then(() => stream([])), kept: make(plan.inner) };
      case "promise":
        return scheduler ? turn().then(() => make(plan.inner)) : make(plan.inner);
      case "object":
        return Object.fromEntries(plan.items.map((item, i) => [`k${i}`, make(item)]));
      default:
        if (!scheduler || plan.kind === "array") return plan.items.map(make);
        return plan.kind === "stream" ? stream(plan.items) : generator(plan.items);
    }
  }

  return { value: make(root), open };
}

/** The chunks of a stream, each of which is asked for when the scheduler says so. */
export async function readAtPace<T>(stream: ReadableStream<T>, scheduler: fc.Scheduler) {
  const reader = stream.getReader(), chunks: T[] = [];
  for (;;) {
    await scheduler.schedule(Promise.resolve());
    const { done, value } = await reader.read();
    if (done) return chunks;
    chunks.push(value);
  }
}
import { fc } from "./fast_check.ts";
