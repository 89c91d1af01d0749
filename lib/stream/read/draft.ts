/**
 * A value that grows, and can be given out at any time. What has been given never changes: the open
 * containers are copied at the next change, and all that is finished is shared.
 */

import { define } from "../../decode/parser.ts";

/**
 * The cost of copying a container with `count` members, in about the time that an item of a short
 * array takes. V8 makes a hash table of an object with over 16 keys, and is slower again with
 * anything that fills pages of its own.
 */
function costOf(isArray: boolean, count: number): number {
  const each = isArray ? 1 : count > 16 ? 64 : 4;
  return 16 + count * each * (count > 2048 ? 16 : 1);
}

type Container = Record<string, unknown>;

interface Open {
  container: unknown[] | Container;
  /** Its key or index in the container around it. */
  key: string | number;
  count: number;
}

export class Draft {
  /** Whether anything has changed since the value was last given. */
  hasChanged = false;
  #root: unknown;
  readonly #open: Open[] = [];

  /** What the next change would cost if the value were given now. */
  get copyCost(): number {
    let cost = 0;
    for (const { container, count } of this.#open) cost += costOf(Array.isArray(container), count);
    return cost;
  }

  give(): unknown {
    this.hasChanged = false;
    return this.#root;
  }

  /** Adds a member to the innermost open container, or sets the whole value if there is none. */
  add(key: string | number, value: unknown): void {
    const innermost = this.#open.at(-1);
    if (innermost) innermost.count++;
    this.#beginChange();
    if (innermost && typeof key === "string") define(innermost.container as Container, key, value);
    else this.#put(this.#open.length, key, value);
  }

  /** Replaces a member that the innermost open container has already. */
  replace(key: string | number, value: unknown): void {
    this.#beginChange();
    this.#put(this.#open.length, key, value);
  }

  open(key: string | number, isArray: boolean): void {
    const container = isArray ? [] : {};
    this.add(key, container);
    this.#open.push({ container, key, count: 0 });
  }

  close(): void {
    this.#open.pop();
  }

  #beginChange(): void {
    if (this.hasChanged) return;
    this.hasChanged = true;
    for (let depth = 0; depth < this.#open.length; depth++) {
      const open = this.#open[depth]!;
      const { container } = open;
      open.container = Array.isArray(container) ? container.slice() : { ...container };
      this.#put(depth, open.key, open.container);
    }
  }

  /** Assignment is safe, since even a key such as `__proto__` is an own one by now. */
  #put(depth: number, key: string | number, value: unknown): void {
    if (depth === 0) {
      this.#root = value;
      return;
    }
    const { container } = this.#open[depth - 1]!;
    // V8 keeps a store fast only while it meets nothing but arrays, which saves a tenth on those.
    if (Array.isArray(container)) container[key as number] = value;
    else container[key] = value;
  }
}
