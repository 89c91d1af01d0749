/** Watching the engine's `JSON`, and changing its prototypes for a moment. */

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

/** What each call of `JSON[name]` that `work` makes returns. */
export function engineResults(name: "parse" | "stringify", work: () => void): unknown[] {
  const original = JSON[name], results: unknown[] = [];
  const value = (input: string) => results[results.push(original(input)) - 1];
  withProperty(JSON, name, { value }, work);
  return results;
}
