/**
 * Writes a value a piece at a time, waiting for the promises and the sources in it.
 *
 * It only opens containers that are large or that may hold such things. The mapper runs every
 * conversion, and maps each piece in its place, so the pieces add up to the text of the whole.
 */

import { Tagged } from "../../encode/data.ts";
import { type Dialect, UNCHANGED } from "../../encode/dialect.ts";
import type { Encoder } from "../../encode/encoder.ts";
import type { Mapper } from "../../encode/mapper.ts";
import { ReplacingMapper } from "../../encode/replacing_mapper.ts";
import { writeWithin } from "../../encode/write.ts";
import { isLeadSurrogate } from "../../text.ts";
import { methodOf } from "../../values/conversions.ts";
import { isStandardDate } from "../../values/dates.ts";
import { type Kind, kindOf } from "../../values/kinds.ts";
import { HASHED_KEYS } from "../../values/layouts.ts";
import { adopt, isAwaited, isSource, type Search } from "../../values/pending.ts";
import { Sources } from "./sources.ts";

/** A chunk is sent when it has this many code units. */
const CHUNK_LENGTH = 65_536;
/** A value of about this length is written in one piece. */
const PIECE_LENGTH = 16_384;
/** What a level of nesting counts for in that length. It ends the weighing of a cycle. */
const LEVEL_WEIGHT = 64;
/** A deeper source gets no walk of its own, so that the stack still ends nesting that has no end. */
const INNER_DEPTH = 16;

/** A promise to get the result of, a walk to run to its end, or `undefined` for a full chunk. */
type Request = { awaited: unknown; inner?: undefined } | { inner: Walk } | undefined;

export type Walk<Result = void> = Generator<Request, Result, unknown>;

/** What stands around the members of a container. */
interface Brackets {
  open: string;
  next: string;
  close: string;
  empty: string;
}

function isPending(value: unknown, kind: Kind): boolean {
  return kind !== "primitive" && kind !== "function" &&
    (isSource(value as object, kind) || isAwaited(value as object, kind));
}

function* byIndex(array: unknown[]): Generator<unknown> {
  for (let i = 0, { length } = array; i < length; i++) yield array[i];
}

export class Piecewise {
  /** What has been written and not yet taken. */
  text = "";
  readonly sources: Sources = new Sources();
  readonly #encoder: Encoder;
  readonly #dialect: Dialect;
  readonly #mapper: Mapper;
  readonly #search: Search;

  constructor(encoder: Encoder) {
    const { dialect } = this.#encoder = encoder;
    this.#dialect = dialect;
    this.#mapper = encoder.newMapper({
      ...dialect,
      convert: (value, kind, context) =>
        isPending(value, kind) ? UNCHANGED : dialect.convert(value, kind, context),
    });
    this.#search = {
      // What a toJSON hides is not ours to close.
      enters: (value, kind) =>
        /^(array|plain|Map|Set)$/.test(kind) && methodOf(value) === undefined,
      skip: dialect.style.shapes.rules.skip,
      isInert: (item) => this.#weigh(item, PIECE_LENGTH) >= 0,
      onSource: (source) => this.sources.add(source),
    };
  }

  /** Takes charge of the promises and the sources in a value, before the walk gets to them. */
  adopt(value: unknown): void {
    if (typeof value === "object") adopt(value, this.#search);
  }

  /** What to throw for `thrown`, which has come out of a walk. */
  explain(thrown: unknown): unknown {
    return this.#mapper.explain(thrown);
  }

  /** The walk of a whole text. */
  *document(value: unknown): Walk {
    yield* this.#value(value, "", false);
    if (this.#encoder.settings.indent) this.text += "\n";
  }

  /** The walk that gives a line to each item of an array or an iterable, or else to the value. */
  *lines(given: unknown): Walk {
    const mapper = this.#mapper;
    let value = given;
    while (isPending(value, kindOf(value)) && !isSource(value as object, kindOf(value))) {
      value = yield { awaited: value };
    }
    const iterable = typeof value === "object" && value !== null &&
      (Symbol.asyncIterator in value || Symbol.iterator in value ||
        value instanceof ReadableStream);
    if (iterable && !isSource(value as object, kindOf(value)) && methodOf(value)) {
      value = yield* this.#resolved(value);
      if (!Array.isArray(value)) value = [value];
    } else if (!iterable) value = [value];
    // A line has its index in a path, but is a whole text.
    const frame = mapper.top = mapper.floor = {
      container: {},
      key: 0,
      parent: undefined,
      depth: 0,
    };
    yield* this.#items(value as object, frame, { open: "", next: "", close: "", empty: "" }, "\n");
  }

  /** How much of `budget` is left after a value that needs no callback and no wait; or -1. */
  #weigh(value: unknown, budget: number): number {
    if (typeof value === "string") return budget - value.length - 3;
    if (typeof value !== "object" || value === null || isStandardDate(value)) return budget - 8;
    const object = value as Record<string | symbol, unknown>;
    if (
      object.toJSON !== undefined || object[Symbol.asyncIterator] !== undefined ||
      this.#dialect.claims?.(value)
    ) return -1;
    budget -= LEVEL_WEIGHT;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length && budget >= 0; i++) budget = this.#weigh(value[i], budget);
    } else {
      if (kindOf(value) !== "plain" || object[Symbol.iterator] !== undefined) return -1;
      const { skip } = this.#search;
      for (const key in object) {
        if (budget < 0) break;
        if (!skip?.(key)) budget = this.#weigh(object[key], budget - key.length);
      }
    }
    return budget < 0 ? -1 : budget + LEVEL_WEIGHT - 2;
  }

  /** Whether to write a value in one piece. A replacer may put anything in its place. */
  #isLight(value: unknown): boolean {
    return this.#encoder.settings.replacer === undefined && this.#weigh(value, PIECE_LENGTH) >= 0;
  }

  #add(prefix: string, piece: string): void {
    if (this.#mapper.top === this.#mapper.floor) this.#encoder.checkStart(piece.charCodeAt(0));
    this.text += prefix + piece;
  }

  /** What is left of a value after its conversions and its promises. */
  *#resolved(value: unknown): Walk<unknown> {
    for (;;) {
      const result = this.#mapper.resolve(value), kind = kindOf(result);
      if (result !== value) this.adopt(result);
      if (!isPending(result, kind) || isSource(result as object, kind)) return result;
      value = yield { awaited: result };
    }
  }

  /** Writes `prefix` and a value, and says whether it did: a member may be left out. */
  *#value(given: unknown, prefix: string, isItem: boolean): Walk<boolean> {
    const mapper = this.#mapper, { converting } = mapper;
    const seen = yield* this.#resolved(given);
    let value = mapper instanceof ReplacingMapper ? mapper.replace(seen) : seen;
    if (!Object.is(value, seen)) {
      mapper.converting = converting;
      this.adopt(value);
      value = yield* this.#resolved(value);
    }
    const kind = kindOf(value);
    const absent = value === undefined && mapper.isMember;
    if (absent) {
      // Its key is left out too.
    } else if (isPending(value, kind)) {
      yield* this.#array(value as object, prefix);
    } else if (typeof value === "string" && value.length > PIECE_LENGTH) {
      yield* this.#string(value, prefix);
    } else if (kind === "primitive" || (isItem && value !== given && this.#isLight(value))) {
      this.#add(prefix, writeWithin(mapper, value, true));
    } else {
      const data = this.#dialect.settle(value, kind, mapper);
      if (data instanceof Tagged) yield* this.#tagged(value, data, prefix);
      else if (Array.isArray(data)) yield* this.#array(data, prefix);
      else if (data === value) yield* this.#object(data as Record<string, unknown>, prefix);
      else this.#add(prefix, writeWithin(mapper, data, true));
    }
    mapper.converting = converting;
    return !absent;
  }

  *#string(text: string, prefix: string): Walk {
    this.#add(prefix, '"');
    for (let start = 0, end; start < text.length; start = end) {
      end = start + PIECE_LENGTH;
      if (isLeadSurrogate(text.charCodeAt(end - 1))) end--;
      this.text += writeWithin(this.#mapper, text.slice(start, end), true).slice(1, -1);
      if (this.text.length >= CHUNK_LENGTH) yield;
    }
    this.text += '"';
  }

  /** Writes an opening bracket, and gives what goes with it at this level. */
  #bracket(prefix: string, [opener, closer]: string): Brackets {
    const { comma, arrayBreak, indent } = this.#dialect.style.layout, mapper = this.#mapper;
    const outer = arrayBreak + indent.repeat(mapper.depth - mapper.tags);
    this.#add(prefix, opener!);
    return {
      open: outer + indent,
      next: comma + outer + indent,
      close: outer + closer,
      empty: closer!,
    };
  }

  *#array(items: object, prefix: string): Walk {
    const brackets = this.#bracket(prefix, "[]"), frame = this.#mapper.enter(items);
    const inner = this.#items(items, frame, brackets, "");
    // A source waits for each item, and `yield*` would pass each wait through every level above.
    if (Array.isArray(items) || frame.depth > INNER_DEPTH) yield* inner;
    else yield { inner };
    this.#mapper.leave(frame);
  }

  *#tagged(value: unknown, { name, values }: Tagged, prefix: string): Walk {
    const mapper = this.#mapper;
    this.adopt(values);
    mapper.beginConversion(value);
    this.#add(prefix, `(${this.#dialect.style.profile.quoteKey(name)})[`);
    const frame = mapper.enter(values);
    mapper.tags++;
    yield* this.#items(values, frame, { open: "", next: ",", close: "]", empty: "]" }, "");
    mapper.tags--;
    mapper.leave(frame);
  }

  /** Writes the items of an array or an iterable, each with `suffix`, and the closing bracket. */
  *#items(
    items: object,
    frame: { key: string | number },
    brackets: Brackets,
    suffix: string,
  ): Walk {
    const isArray = Array.isArray(items) && !(Symbol.asyncIterator in items);
    const source = isArray ? byIndex(items) : items, cursor = this.sources.begin(source);
    let index = 0;
    for (;; index++) {
      const next = cursor.next();
      const step = (cursor.isAsync ? yield { awaited: next } : next) as IteratorResult<unknown>;
      if (step.done) break;
      const item = step.value, before = index === 0 ? brackets.open : brackets.next;
      frame.key = index;
      if (this.#isLight(item)) this.#add(before, writeWithin(this.#mapper, item));
      else {
        if (!isArray) this.adopt(item);
        yield* this.#value(item, before, true);
      }
      this.text += suffix;
      if (this.text.length >= CHUNK_LENGTH) yield;
    }
    this.sources.finish(source);
    this.text += index === 0 ? brackets.empty : brackets.close;
  }

  *#object(object: Record<string, unknown>, prefix: string): Walk {
    const mapper = this.#mapper, { shapes } = this.#dialect.style;
    const { keys } = mapper.shapeOf(object, Object.keys(object));
    const brackets = this.#bracket(prefix, "{}"), frame = mapper.enter(object);
    // Weighing reads getters once more, so it is kept for the members of a dictionary.
    const areItems = keys.length >= HASHED_KEYS;
    let written = false;
    for (const key of keys) {
      const item = object[frame.key = key];
      const before: string = (written ? brackets.next : brackets.open) + shapes.rules.label(key);
      if (item !== undefined && (areItems || typeof item !== "object") && this.#isLight(item)) {
        this.text += before + writeWithin(mapper, item);
        written = true;
      } else if (yield* this.#value(item, before, areItems)) written = true;
      if (this.text.length >= CHUNK_LENGTH) yield;
    }
    mapper.leave(frame);
    this.text += written ? brackets.close : brackets.empty;
  }
}
