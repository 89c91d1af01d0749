/** Where a walk over a value stands: its path, its depth, and what is open above it. */

import { isStackOverflow, type JsonEncodeError, type JsonEncodeErrorCode } from "../errors.ts";
import { formatPointer } from "../pointer.ts";
import { type Context, encodeError } from "./dialect.ts";

/** Conversions add no depth, so a chain of them that never ends needs a limit of its own. */
const MAX_CONVERSIONS = 512;

/** An open container. */
export interface Frame {
  readonly container: object;
  /** The key in hand. A walk need not set it for a scalar. */
  key: string | number;
  readonly parent: Frame | undefined;
  /** How many containers are open, with this one. */
  readonly depth: number;
}

/** A value that is being converted, or whose result is open. */
interface Conversion {
  readonly value: unknown;
  readonly outer: Conversion | undefined;
}

/** The JSON Pointer of the key in hand in `frame`. */
function pointerTo(frame: Frame | undefined): string {
  const keys: (string | number)[] = [];
  for (; frame !== undefined; frame = frame.parent) keys.push(frame.key);
  return formatPointer(keys.reverse());
}

export class Trail implements Context {
  /** The innermost open container. Setting it back leaves those inside. */
  top: Frame | undefined = undefined;
  /** The same for conversions. */
  converting: Conversion | undefined = undefined;
  /** What `top` is for the whole value: a callback may write one of its own. */
  floor: Frame | undefined = undefined;
  readonly maxDepth: number;

  constructor(maxDepth: number) {
    this.maxDepth = maxDepth;
  }

  get depth(): number {
    return this.top === undefined ? 0 : this.top.depth;
  }

  get key(): string {
    return this.top === this.floor ? "" : String(this.top!.key);
  }

  get isMember(): boolean {
    return this.top !== this.floor && typeof this.top!.key === "string";
  }

  error(code: JsonEncodeErrorCode, problem: string, advice?: string): JsonEncodeError {
    return encodeError(code, pointerTo(this.top), problem, advice);
  }

  /** What to throw for `thrown`, which has come out of the walk. */
  explain(thrown: unknown): unknown {
    let levels = this.depth;
    for (let open = this.converting; open !== undefined; open = open.outer) levels++;
    return isStackOverflow(thrown, levels)
      ? this.error("depth", "the nesting is deeper than the stack allows")
      : thrown;
  }

  /** Throws unless one more container may open. */
  checkDepth(): void {
    if (this.depth < this.maxDepth) return;
    const advice = "the maxDepth option allows more";
    throw this.error("depth", `more than ${this.maxDepth} levels`, advice);
  }

  /** Opens a container. */
  enter(container: object): Frame {
    const parent = this.top;
    for (let open = parent; open !== undefined; open = open.parent) {
      if (open.container === container) throw this.error("cycle", "a value contains itself");
    }
    this.checkDepth();
    return this.top = { container, key: 0, parent, depth: this.depth + 1 };
  }

  /** Ends a container. One that holds only scalars is in no cycle, and need not have been entered. */
  leave(frame: Frame | undefined): void {
    if (frame === undefined) this.checkDepth();
    else this.top = frame.parent;
  }

  /** Marks a value as being converted. */
  beginConversion(value: unknown): void {
    let count = 0;
    for (let open = this.converting; open !== undefined; open = open.outer, count++) {
      if (open.value === value) throw this.error("cycle", "a value contains itself");
    }
    if (count >= this.depth + MAX_CONVERSIONS) {
      throw this.error("depth", "a value is converted again and again without end");
    }
    this.converting = { value, outer: this.converting };
  }
}
