/** Where a value stands in the output: its path, its depth, and what is open above it. */

import * as Advice from "../errors/advice.ts";
import { explained, type KnownAdvice } from "../errors/explanation.ts";
import {
  BLAMELESS_DEPTH,
  isStackOverflow,
  isStringOverflow,
  JsonEncodeError,
  type JsonEncodeErrorCode,
} from "../errors/errors.ts";
import { escapeControls } from "../escape.ts";
import type { Replacer } from "../options/shared.ts";
import { pointerStep } from "../text/pointer.ts";

/** Conversions add no depth, so a chain of them that never ends needs a limit of its own. */
const MAX_CONVERSIONS = 512;
/**
 * An object may be converted again inside its own result. A child's `parent` is converted before
 * the replacer can drop it, and a `toJSON` may give only an id there. So meeting an object again
 * proves no cycle. It counts as one when the object is already open this many times.
 */
const MAX_TIMES_OPEN = 3;
/** A message shows this much of a path; the error's `path` has all of it. */
const MAX_PATH_SHOWN = 100;

/** What the places under one top have in common. */
interface Top {
  maxDepth: number;
  path: string;
  /** Which value of a stream it is, from 1, if it is one. */
  number?: number | undefined;
}

/** A value that something else stands for, and the one that it stood for in turn. */
interface Conversion {
  value: unknown;
  earlier: Conversion | undefined;
}

/**
 * A walk hands each value its place. One place serves all the members of a container, and moves
 * from key to key with `at`. There is nothing to undo when a container ends or an error is thrown.
 */
export class Place {
  /** How many containers are open. */
  readonly depth: number;
  /** How many of the open containers add indentation. As in JSON::XS, a tag's brackets do not. */
  readonly level: number;
  readonly #top: Top;
  readonly #outer: Place | undefined;
  /** The container of the value. There is none at the top of a text. */
  readonly #container: object | undefined;
  #key: string | number = "";
  /** The conversions that have led to the value in hand, last first. */
  #conversions: Conversion | undefined;
  /** The key and the `this` that a replacer gets, where those are not the place's own. */
  #shown: { key: string; holder: object } | undefined;
  #isReplaced = false;

  private constructor(
    top: Top,
    outer: Place | undefined,
    container: object | undefined,
    depth: number,
    level: number,
  ) {
    this.#top = top;
    this.#outer = outer;
    this.#container = container;
    this.depth = depth;
    this.level = level;
  }

  /**
   * The place of a whole text. A line of a stream, or a promise's result, is a whole text that has
   * a `path`.
   */
  static top(maxDepth: number, path = "", number?: number): Place {
    return new Place({ maxDepth, path, number }, undefined, undefined, 0, 0);
  }

  /** The top of a text that will be put here. Path, depth, indentation and cycles carry on. */
  nestedTop(): Place {
    return new Place(this.#top, this, undefined, this.depth, this.level);
  }

  /** The place of the members of a container that stands here. */
  inside(container: object, indents = true): Place {
    const open = this.#placeIn(container);
    if (open !== undefined) throw this.repeatedConversion(open.depth) ?? this.#cycle();
    return this.insideUnchecked(container, indents);
  }

  /**
   * Does what `inside` does without looking for a cycle, for a writer that turns cycles into
   * references.
   */
  insideUnchecked(container: object, indents = true): Place {
    this.checkDepth();
    const level = indents ? this.level + 1 : this.level;
    return new Place(this.#top, this, container, this.depth + 1, level);
  }

  /** Throws unless a container may stand here. One that holds only scalars needs no other check. */
  checkDepth(): void {
    const { maxDepth } = this.#top;
    if (this.depth < maxDepth) return;
    throw this.#tooDeep(`more than ${maxDepth} levels`, Advice.RAISE_MAX_DEPTH);
  }

  /** Moves on to another member. */
  at(key: string | number): this {
    this.#key = key;
    this.#conversions = undefined;
    this.#shown = undefined;
    this.#isReplaced = false;
    return this;
  }

  /** The key as `toJSON` gets it: `""` at the top. */
  get key(): string {
    return "" + this.#key;
  }

  get isTop(): boolean {
    return this.#container === undefined;
  }

  /** Whether the value is a member of an object, which may be left out. */
  get isMember(): boolean {
    return !this.isTop && typeof this.#key === "string";
  }

  /** The JSON Pointer. */
  get path(): string {
    let steps = "";
    for (let place = this as Place | undefined; place !== undefined; place = place.#outer) {
      if (!place.isTop) steps = pointerStep(place.#key) + steps;
    }
    return this.#top.path + steps;
  }

  /** The key as a replacer gets it. */
  get shownKey(): string {
    return this.#shown?.key ?? this.key;
  }

  /** The `this` of a replacer, in which it finds `original` under the key. */
  holderOf(original: unknown): object {
    return this.#shown?.holder ?? this.#container ?? { "": original };
  }

  /** Gives a replacer another key and `this` for the value in hand. */
  showAs(key: string, holder: object): void {
    this.#shown = { key, holder };
  }

  /** What `replacer` makes of `value`, which is what `original` has been converted to. */
  ask(replacer: Replacer, original: unknown, value: unknown): unknown {
    return replacer.call(this.holderOf(original) as Record<string, unknown>, this.shownKey, value);
  }

  /** Whether the value in hand comes from the replacer, which is then not asked about it. */
  get isReplaced(): boolean {
    return this.#isReplaced;
  }

  /** Notes that something else is about to stand for `value`. Throws if that would never end. */
  noteConversion(value: unknown): void {
    let here = 0;
    let timesOpen = 0;
    for (let place = this as Place | undefined; place !== undefined; place = place.#outer) {
      for (let each = place.#conversions; each !== undefined; each = each.earlier) {
        if (each.value === value) timesOpen++;
        if (timesOpen === MAX_TIMES_OPEN) throw this.repeatedConversion();
        if (place.depth === this.depth) here++;
      }
    }
    if (here >= MAX_CONVERSIONS) {
      throw this.error("depth", "a value is converted again and again without end");
    }
    this.#conversions = { value, earlier: this.#conversions };
  }

  /**
   * Notes that the replacer has had its turn here. It may have returned the very object that was
   * converted, which is no cycle, so the conversions are forgotten.
   */
  noteReplacement(): void {
    this.#isReplaced = true;
    this.#conversions = undefined;
  }

  /**
   * The `cycle` error for the outermost place, at `minDepth` or deeper, where an object was
   * converted inside its own result. A cycle of conversions is let run on for a while, so when it
   * fails in any way, this finds where it first came round.
   */
  repeatedConversion(minDepth = 0): JsonEncodeError | undefined {
    const places: Place[] = [];
    const converted = new Set<unknown>();
    for (let place = this as Place | undefined; place !== undefined; place = place.#outer) {
      places.push(place);
    }
    for (const place of places.reverse()) {
      for (let each = place.#conversions; each !== undefined; each = each.earlier) {
        if (converted.has(each.value) && place.depth >= minDepth) return place.#cycle();
        converted.add(each.value);
      }
    }
    return undefined;
  }

  /** An error about the value that stands here. */
  error(code: JsonEncodeErrorCode, problem: string, ...advice: KnownAdvice[]): JsonEncodeError {
    const { path } = this;
    const shown = path.length > MAX_PATH_SHOWN ? path.slice(0, MAX_PATH_SHOWN) + "..." : path;
    const which = this.#top.number === undefined
      ? ""
      : ` in the stream's value ${this.#top.number}`;
    const where = escapeControls(shown) || "the top level";
    const statement = `Cannot encode JSON: ${problem} at ${where}${which}`;
    return explained({ statement, advice }, (message) => new JsonEncodeError(message, code, path));
  }

  /** What to throw for `thrown`: a depth error if the nesting down to here has filled the stack. */
  explain(thrown: unknown): unknown {
    if (!isStackOverflow(thrown)) return thrown;
    let levels = 0;
    for (let place = this.#outer; place !== undefined; place = place.#outer) levels++;
    return levels > BLAMELESS_DEPTH ? this.#tooDeepForStack() : thrown;
  }

  /**
   * What to throw for `thrown`, which has come out of printing. Printing runs no replacer, though
   * the engine may run a getter again. That getter has returned once in the walk, so an overflow is
   * blamed on the data.
   */
  explainPrinting(thrown: unknown): unknown {
    if (isStackOverflow(thrown)) return this.#tooDeepForStack();
    if (!isStringOverflow(thrown)) return thrown;
    return Place.top(0).error("size", "the text is too long for a string", Advice.STREAM_IT);
  }

  #tooDeepForStack(): JsonEncodeError {
    return this.#tooDeep("the nesting is deeper than the stack allows");
  }

  /**
   * A long cycle of conversions may reach a limit on depth before it has come round often enough.
   */
  #tooDeep(problem: string, ...advice: KnownAdvice[]): JsonEncodeError {
    return this.repeatedConversion() ?? this.error("depth", problem, ...advice);
  }

  /** The place of the members of `container`, if that container is open. */
  #placeIn(container: object): Place | undefined {
    let place = this as Place | undefined;
    while (place !== undefined && place.#container !== container) place = place.#outer;
    return place;
  }

  #cycle(): JsonEncodeError {
    return this.error("cycle", "a value contains itself");
  }
}
