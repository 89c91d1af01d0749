/**
 * Writes a value a piece at a time, waiting for the promises and the sources in it.
 *
 * It opens only the containers that are large, or that may hold a promise or a source. It calls
 * `formOf` on each of those as the coder would, and has the coder write everything else. So the
 * pieces add up to the coder's text.
 */

import * as Advice from "../../errors/advice.ts";
import { SourceItems, Tagged, Text } from "../../encode/data.ts";
import type { Dialect } from "../../encode/dialect.ts";
import type { Encoder } from "../../encode/encoder.ts";
import { type Entry, EntryPlaces, isDropped } from "../../encode/entries.ts";
import { Awaiting, formOf, shapeOf } from "../../encode/form.ts";
import { Place } from "../../encode/place.ts";
import { textOf, write } from "../../encode/write.ts";
import { isLeadSurrogate } from "../../text/strings.ts";
import { typeName } from "../../values/kinds.ts";
import { HASHED_KEYS } from "../../values/engine_objects.ts";
import { showToReplacer } from "./replacer_this.ts";
import { linesOf } from "./lines.ts";
import type { PendingValues } from "./pending_values.ts";
import { type Cursor, cursorOf } from "./sources.ts";
import { PIECE_LENGTH } from "./size_estimator.ts";

/** A chunk is sent when it has this many code units. */
const CHUNK_LENGTH = 65_536;
/**
 * A source down to this depth is written by a task of its own. A deeper one uses the stack, so that
 * sources which nest without end still overflow it and give a `depth` error.
 */
const INNER_DEPTH = 16;

export const CHUNK_IS_FULL = "chunk is full";

/** What a task asks of its driver: to await a promise, to run an inner task, or to send a chunk. */
type Request = { awaited: unknown } | { inner: Task } | typeof CHUNK_IS_FULL;

/** Writing that pauses with a request. Whoever drives it hands back a promise's result. */
export type Task<Result = void> = Generator<Request, Result, unknown>;

/** What holds a value. A dictionary is an object with many keys, and a map is a tagged `Map`. */
type Holder = "nothing" | "array" | "object" | "dictionary" | "map";

/** What stands around the members of a container. */
interface Punctuation {
  beforeFirst: string;
  beforeNext: string;
  afterEach: string;
  close: string;
  closeEmpty: string;
}

const LINES = { beforeFirst: "", beforeNext: "", afterEach: "\n", close: "", closeEmpty: "" };
const IN_TAG = { beforeFirst: "", beforeNext: ",", afterEach: "", close: "]", closeEmpty: "]" };

/** Reads an array by index, whatever its class does to iteration. */
function* byIndex(array: unknown[]): Generator<unknown> {
  const { length } = array;
  for (let i = 0; i < length; i++) yield array[i];
}

export class Piecewise {
  /** What has been written and not yet taken. */
  text = "";
  readonly #pending: PendingValues;
  readonly #encoder: Encoder;
  readonly #dialect: Dialect;
  /** The place of the last value to be opened. */
  #place: Place;

  constructor(encoder: Encoder, pending: PendingValues) {
    this.#pending = pending;
    this.#encoder = encoder;
    this.#dialect = encoder.dialect;
    this.#place = Place.top(encoder.dialect.maxDepth);
  }

  /** What to throw for `thrown`, which has come out of a task. */
  explain(thrown: unknown): unknown {
    return this.#place.explain(thrown);
  }

  /** The task of a whole text. */
  *document(value: unknown): Task {
    yield* this.#value(value, this.#place, "", "nothing");
    if (this.#encoder.settings.indent) this.text += "\n";
  }

  /** The task that gives a line to each item of an array or an iterable, or else to the value. */
  *lines(value: unknown): Task {
    const top = this.#place;
    let lines = linesOf(value, top, this.#dialect);
    while (lines instanceof Awaiting) {
      lines = linesOf(yield { awaited: lines.promise }, top, this.#dialect);
    }
    if (lines !== value) this.#pending.track(lines instanceof SourceItems ? lines.source : lines);
    // A line has its index in a path, but is a whole text.
    const placeOf = (index: number): Place => Place.top(this.#dialect.maxDepth, "/" + index);
    yield* this.#items(lines as object, top, placeOf, LINES);
  }

  /** Adds `prefix`, and the text with which the value at `place` begins. */
  #begin(place: Place, prefix: string, text: string): void {
    if (place.isTop) this.#encoder.checkStart(text.charCodeAt(0));
    this.text += prefix + text;
  }

  /** Writes `prefix` and a value, and says whether it did: a member or an entry may be left out. */
  *#value(given: unknown, place: Place, prefix: string, holder: Holder): Task<boolean> {
    const dialect = this.#dialect;
    this.#place = place;
    // `value` is the user's value or its promise's result, and `form` is what is written for that.
    let value = given;
    let form = formOf(value, place, dialect);
    while (form instanceof Awaiting) {
      place.noteConversion(form.promise);
      const isOwnPromise = form.promise === value;
      value = yield { awaited: form.promise };
      this.#pending.track(value);
      if (isOwnPromise) showToReplacer(value, place, dialect);
      form = formOf(value, place, dialect);
    }
    if (isLeftOut(form, place, holder)) return false;

    if (typeof form === "string" && form.length > PIECE_LENGTH) {
      yield* this.#string(form, place, prefix);
    } else if (typeof form !== "object" || form === null || form instanceof Text) {
      this.#begin(place, prefix, textOf(form, dialect.style, place));
    } else if (form instanceof Tagged) {
      yield* this.#tagged(form, place, prefix);
    } else if (form instanceof SourceItems) {
      yield* this.#array(form, place, prefix);
    } else {
      // What was given is no piece, but a callback or a promise may have made one of it.
      const glance = form !== given && holdsMany(holder) ? this.#pending.glanceAt(form) : "unknown";
      if (glance === "ready") {
        this.#begin(place, prefix, write(form, dialect, place));
        return true;
      }
      this.#pending.open(form, form !== value);
      if (Array.isArray(form)) yield* this.#array(form, place, prefix);
      else yield* this.#object(form as Record<string, unknown>, place, prefix);
    }
    return true;
  }

  *#string(text: string, place: Place, prefix: string): Task {
    this.#begin(place, prefix, '"');
    for (let start = 0; start < text.length;) {
      let end = start + PIECE_LENGTH;
      if (isLeadSurrogate(text.charCodeAt(end - 1))) end--;
      this.text += textOf(text.slice(start, end), this.#dialect.style, place).slice(1, -1);
      start = end;
      if (this.text.length >= CHUNK_LENGTH) yield CHUNK_IS_FULL;
    }
    this.text += '"';
  }

  #punctuation({ level }: Place, closer: string): Punctuation {
    const { comma, arrayBreak, indent } = this.#dialect.style.layout;
    const outer = arrayBreak + indent.repeat(level);
    return {
      beforeFirst: outer + indent,
      beforeNext: comma + outer + indent,
      afterEach: "",
      close: outer + closer,
      closeEmpty: closer,
    };
  }

  *#array(items: unknown[] | SourceItems, place: Place, prefix: string): Task {
    const inside = place.inside(items);
    this.#begin(place, prefix, "[");
    const inner = this.#items(items, place, (i) => inside.at(i), this.#punctuation(place, "]"));
    // A source waits for each item, and `yield*` would pass each wait through every level above.
    if (items instanceof SourceItems && inside.depth <= INNER_DEPTH) yield { inner };
    else yield* inner;
  }

  *#tagged({ name, values, showsEntries }: Tagged, place: Place, prefix: string): Task {
    this.#pending.track(values);
    const inside = place.inside(values, false);
    this.#begin(place, prefix, `(${this.#dialect.style.profile.quoteKey(name)})[`);
    if (showsEntries) yield* this.#entries(values as Entry[], inside);
    else yield* this.#items(values, place, (i) => inside.at(i), IN_TAG);
  }

  /** Writes the pairs of a map's tag, less those that the replacer drops, and what closes them. */
  *#entries(entries: Entry[], list: Place): Task {
    const places = new EntryPlaces(entries, list);
    const around = this.#punctuation(list, "]");
    let comma = "";
    for (const [index, [key, value]] of entries.entries()) {
      const keyText = write(key, this.#dialect, places.ofKey(index));
      const prefix = `${comma}[${around.beforeFirst}${keyText}${around.beforeNext}`;
      const isWritten = yield* this.#value(value, places.ofValue(index), prefix, "map");
      if (!isWritten) continue;
      this.text += around.close;
      comma = ",";
      if (this.text.length >= CHUNK_LENGTH) yield CHUNK_IS_FULL;
    }
    this.text += "]";
  }

  #cursor(items: object, place: Place): Cursor {
    if (!(items instanceof SourceItems)) return cursorOf(byIndex(items as unknown[]));
    const cursor = this.#pending.sources.begin(items.source);
    if (cursor !== undefined) return cursor;
    const cycle = place.repeatedConversion();
    if (cycle !== undefined) throw cycle;
    const problem = `the items of one ${typeName(items.source)} are wanted a second time`;
    throw place.error("blessed", problem, Advice.GATHER_FIRST);
  }

  /** Writes the items of an array or `SourceItems` at `place`, and what closes them. */
  *#items(
    items: object,
    place: Place,
    placeOf: (index: number) => Place,
    around: Punctuation,
  ): Task {
    const cursor = this.#cursor(items, place);
    const isSource = items instanceof SourceItems;
    let index = 0;
    for (;; index++) {
      const next = cursor.next();
      const step = (cursor.isAsync ? yield { awaited: next } : next) as IteratorResult<unknown>;
      if (step.done) break;
      const item = step.value;
      const itemPlace = placeOf(index);
      const prefix = index === 0 ? around.beforeFirst : around.beforeNext;
      if (isSource) this.#pending.beginItem();
      const glance = this.#pending.glanceAt(item);
      if (glance === "ready") {
        this.#begin(itemPlace, prefix, write(item, this.#dialect, itemPlace));
      } else {
        if (isSource) {
          this.#pending.trackItem(item);
          showToReplacer(item, itemPlace, this.#dialect);
        }
        yield* this.#value(item, itemPlace, prefix, "array");
      }
      if (isSource) this.#pending.endItem();
      this.text += around.afterEach;
      if (this.text.length >= CHUNK_LENGTH) yield CHUNK_IS_FULL;
    }
    if (isSource) this.#pending.sources.finish(items.source);
    this.text += index === 0 ? around.closeEmpty : around.close;
  }

  *#object(object: Record<string, unknown>, place: Place, prefix: string): Task {
    const dialect = this.#dialect;
    const { label } = dialect.style.shapes.rules;
    const { keys } = shapeOf(object, Object.keys(object), place, dialect);
    const inside = place.inside(object);
    const around = this.#punctuation(place, "}");
    this.#begin(place, prefix, "{");
    const holder = keys.length >= HASHED_KEYS ? "dictionary" : "object";
    let isEmpty = true;
    for (const key of keys) {
      const item = object[key];
      const isObject = typeof item === "object";
      const before: string = (isEmpty ? around.beforeFirst : around.beforeNext) + label(key);
      const isWorthAGlance = item !== undefined && (holdsMany(holder) || !isObject);
      const glance = isWorthAGlance ? this.#pending.glanceAt(item) : "unknown";
      if (glance === "ready") {
        this.text += before + write(item, dialect, inside.at(key));
        isEmpty = false;
      } else {
        if (isObject && isFromGetter(object, key)) this.#pending.track(item);
        const isWritten = yield* this.#value(item, inside.at(key), before, holder);
        if (isWritten) isEmpty = false;
      }
      if (this.text.length >= CHUNK_LENGTH) yield CHUNK_IS_FULL;
    }
    this.text += isEmpty ? around.closeEmpty : around.close;
  }
}

/**
 * Whether a container may hold many objects, as an array of rows does. A glance at each of those
 * saves much time, since the coder can write most of them at once. But a glance runs an object's
 * getters once more, so the few objects in any other container are opened without one.
 */
function holdsMany(holder: Holder): boolean {
  return holder === "array" || holder === "dictionary";
}

function isLeftOut(form: unknown, place: Place, holder: Holder): boolean {
  return holder === "map" ? isDropped(form, place) : form === undefined && place.isMember;
}

/** The search for promises and sources runs no getter, so it has not seen what a getter gives. */
function isFromGetter(object: object, key: string): boolean {
  return Object.getOwnPropertyDescriptor(object, key)?.get !== undefined;
}
