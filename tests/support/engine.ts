/** Watching the engine's `JSON`, and changing its prototypes for a moment. */

import { engineJson } from "../../lib/text/engine_json.ts";

/** Runs `work` while `object` has one more, or another, property. */
export function withProperty(
  object: object,
  name: string,
  property: PropertyDescriptor,
  work: () => void,
) {
  const before = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { ...property, configurable: true });
  try {
    work();
  } finally {
    if (before) Object.defineProperty(object, name, before);
    else Reflect.deleteProperty(object, name);
  }
}

/** What each call of the engine's `JSON[name]` that `work` makes returns. */
export function engineResults(name: "parse" | "stringify", work: () => void): unknown[] {
  const original = engineJson[name], results: unknown[] = [];
  const value = (...args: [string]) => results[results.push(original(...args)) - 1];
  withProperty(engineJson, name, { value }, work);
  return results;
}

/** The arguments of each call of a built-in method that `work` makes. */
export function callsOf(object: object, name: string, work: () => unknown): unknown[][] {
  const original = Reflect.get(object, name), calls: unknown[][] = [];
  const value = new Proxy(original, {
    apply: (method, self, args) => (calls.push(args), Reflect.apply(method, self, args)),
    construct: (type, args) => (calls.push(args), Reflect.construct(type, args)),
  });
  withProperty(object, name, { value }, work);
  return calls;
}

/** The length of the first argument, summed over those calls. */
export function lengthGivenTo(object: object, name: string, work: () => unknown): number {
  return callsOf(object, name, work).reduce((sum, [first]) => sum + (first as string).length, 0);
}

/** Runs `work` while a built-in method throws `error`, as it does at a limit of the engine. */
export function whileThrowing(object: object, name: string, error: Error, work: () => void) {
  const value = () => {
    throw error;
  };
  withProperty(object, name, { value }, work);
}
