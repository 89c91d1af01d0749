/** Lets a function that is handed its options at every call resolve them only once. */

import { isOptionsObject } from "./table.ts";

/** A path of alternating names and values leads to what those options resolve to. */
interface Node<Resolved> {
  next: Map<unknown, Node<Resolved>>;
  resolved: Resolved | undefined;
}

/** Enough for every set of options that a program spells out; past it, the cache starts again. */
const MAX_NODES = 128;

/**
 * Wraps `resolve` so that options with equal names and primitive values share one result. Objects
 * and functions can change or hold memory, so options that have any are resolved every time.
 */
export function cacheByOptions<Resolved>(
  resolve: (options: unknown) => Resolved,
): (options: unknown) => Resolved {
  const root: Node<Resolved> = { next: new Map(), resolved: undefined };
  let nodes = 0;

  function step(node: Node<Resolved>, key: unknown): Node<Resolved> {
    let next = node.next.get(key);
    if (next === undefined) {
      if (++nodes > MAX_NODES) {
        root.next.clear();
        nodes = 0;
      }
      node.next.set(key, next = { next: new Map(), resolved: undefined });
    }
    return next;
  }

  return (options) => {
    let node = root;
    if (options !== undefined) {
      if (!isOptionsObject(options)) return resolve(options);
      for (const name in options) {
        const value = options[name];
        if (typeof value === "object" || typeof value === "function") return resolve(options);
        node = step(step(node, name), value);
      }
    }
    return node.resolved ??= resolve(options);
  };
}
