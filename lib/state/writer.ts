/**
 * Maps a graph of values to the data of the state format, and has the engine print that.
 *
 * Plain data stays as it is. Only the containers above a mark are copied.
 */

import * as Advice from "../advice.ts";
import {
  canAssign,
  copyOf,
  isIndex,
  isOrdinaryOrder,
  type Plain,
  withMember,
} from "../encode/copies.ts";
import { Place } from "../encode/place.ts";
import type { Shape } from "../encode/shapes.ts";
import { valuesOfTag } from "../encode/tag_values.ts";
import { entriesOf, resultOf } from "../values/conversions.ts";
import type { Tag } from "../values/freezers.ts";
import { type Kind, kindOf, lineageOf } from "../values/kinds.ts";
import { suitsForIn } from "../values/engine_objects.ts";
import {
  isOrdinaryContainer,
  isOrdinaryDate,
  isStandardPrototype,
  type Role,
  roleOf,
} from "../values/roles.ts";
import { MAX_THAW_ARGUMENTS } from "../values/tags.ts";
import { ERROR_CLASS, VERSION } from "./format.ts";
import { Identities } from "./identities.ts";
import { KeyOrder } from "./key_order.ts";
import { leafMark, primitiveMark, timeOf } from "./leaf_marks.ts";
import { Marks } from "./marks.ts";
import type { StateRules } from "./options.ts";
import { Outsiders } from "./outsiders.ts";
import { Refills, type Revision } from "./refills.ts";
import { refusal } from "./refusals.ts";
import { kindToCompare, MemberSnapshot, snapshotOf } from "./snapshots.ts";

/** A promise in the state, as its mark refers to it. */
export interface Expected {
  number: number;
  path: string;
}

/** What a stream is told by its writer. */
export interface Listener {
  /** A promise or other thenable has got its mark. */
  onPromise(promise: PromiseLike<unknown>, expected: Expected): void;
  /** An object may hold members under skipped keys, which will not be written. */
  onSkipping(object: object): void;
}

/** Whether JSON carries a value that is no object. */
function isKept(value: unknown): boolean {
  if (typeof value === "string") return true;
  if (typeof value !== "number") return typeof value === "boolean" || value === null;
  return value === 0 ? 1 / value > 0 : value - value === 0;
}

/** Undoes the call of a `toJSON` that a script has given to all arrays or objects. */
function unconverted(this: Plain, key: string): unknown {
  return this[key];
}

/**
 * Writes the text of one call, or all the texts of one stream. A later text may refer to the
 * objects of an earlier one.
 */
export class StateWriter {
  readonly #rules: StateRules;
  readonly #listener: Listener | undefined;
  readonly #identities = new Identities();
  readonly #keyOrder = new KeyOrder();
  #refills: Refills | undefined;
  #outsiders: Outsiders | undefined;
  /** The revision of the plain object that is about to be read, so that no getter runs twice. */
  #awaitingSnapshot: Revision | undefined;
  /** Tagged values that are being written, which the reader cannot yet refer to. */
  #freezing: Set<object> | undefined;
  #marks = new Marks();
  /** Only the first text is checked for stale values. A program may change data while it waits. */
  #isFirstText = true;
  /** Whether the walk is inside what a callback has returned, which a later one may fill again. */
  #inResult = false;
  /** How often a `toJSON` has given a primitive. Only then can two keys of a map become equal. */
  #primitiveResults = 0;

  constructor(rules: StateRules, listener?: Listener) {
    this.#rules = rules;
    this.#listener = listener;
  }

  /** The text of `value`: of a whole state, or else of the result or the reason of a `promise`. */
  write(value: unknown, promise?: Expected, fulfilled?: boolean): string {
    const place = Place.top(this.#rules.maxDepth, promise?.path);
    this.#isFirstText = promise === undefined;
    const data = this.#map(value, place), marks = this.#marks, all = [VERSION, data];
    if (this.#isFirstText) this.#checkShared();
    if (this.#listener) this.#marks = new Marks();
    try {
      const { usesNumbers } = marks;
      // A promise's part may hold objects that only a later part refers to.
      if (usesNumbers || promise !== undefined) this.#keyOrder.add(data);
      if (marks.count > 0 || promise !== undefined) {
        all.push(marks.chooseMarker(usesNumbers ? this.#keyOrder.suffix : ""));
      }
      if (promise !== undefined) all.push(promise.number, fulfilled);
      const json = "toJSON" in all ? JSON.stringify(all, unconverted) : JSON.stringify(all);
      return this.#rules.style.profile.finish(json);
    } catch (thrown) {
      throw place.explainPrinting(thrown);
    }
  }

  /**
   * The data for any value. To spare the stack, a level of nesting usually takes only this call and
   * one loop's.
   */
  #map(value: unknown, place: Place): unknown {
    if (typeof value !== "object" || value === null) return this.#primitive(value, place);
    const { roles } = this.#rules;
    try {
      if (this.#inResult) return this.#mapInResult(value, place);
      // The commonest objects need none of the checks in `#mapFirst`.
      if (isOrdinaryContainer(value, roles)) {
        if (!Array.isArray(value)) {
          if (this.#identities.add(value)) return this.#object(value as Plain, place);
        } else if (Object.getPrototypeOf(value) === Array.prototype) {
          if (this.#identities.add(value)) return this.#array(value, place);
        }
      } else if (isOrdinaryDate(value, roles) && Object.getPrototypeOf(value) === Date.prototype) {
        if (this.#identities.add(value)) return this.#marks.add(["~", "Date", timeOf(value)]);
      }
      if (this.#identities.has(value)) return this.#reference(value, place);
      return this.#mapFirst(value, value, place);
    } catch (thrown) {
      throw place.explain(thrown);
    }
  }

  #mapInResult(value: object, place: Place): unknown {
    const refills = this.#refills!, isKnown = this.#identities.has(value);
    if (isKnown && !refills.isRefilled(value, place)) {
      if (this.#isFirstText) this.#outsiders!.add(value, place);
      return this.#reference(value, place);
    }
    const kind = kindOf(value), role = roleOf(value, kind, this.#rules.roles);
    const comparedAs = kindToCompare(value, kind, role);
    if (comparedAs === undefined) return this.#mapFirst(value, value, place, kind, role);
    const revision = refills.begin(value);
    if (comparedAs === "plain") this.#awaitingSnapshot = revision;
    const data = this.#mapFirst(value, value, place, kind, role);
    revision.snapshot ??= snapshotOf(value, comparedAs, this.#rules.style.shapes.rules.skip);
    refills.end(revision);
    return data;
  }

  /** Throws if an object that was taken to be shared has changed. */
  #checkShared(): void {
    const path = this.#refills?.findStalePath() ?? this.#outsiders?.findStalePath();
    if (path === undefined) return;
    const problem = "a shared object has changed while the state was written";
    throw Place.top(0, path).error("unknown", problem, Advice.RETURN_NEW);
  }

  #primitive(value: unknown, place: Place): unknown {
    if (isKept(value)) return value;
    const mark = primitiveMark(value);
    if (mark !== undefined) return this.#marks.add(mark);
    const advice = place.isMember ? [Advice.SKIP_IT] : [];
    throw place.error("unknown", `a ${typeof value} cannot travel as state`, ...advice);
  }

  #reference(value: object, place: Place): unknown[] {
    if (this.#freezing?.has(value)) throw place.error("cycle", "a tagged value contains itself");
    return this.#marks.add(["~", "ref", this.#identities.numberOf(value)]);
  }

  /**
   * The data for an object that has not been written yet. Later references to `identity` lead to
   * it: that is the object itself, or the one whose `toJSON` has given it.
   */
  #mapFirst(
    value: object,
    identity: object,
    place: Place,
    kind: Kind = kindOf(value),
    role: Role = roleOf(value, kind, this.#rules.roles),
  ): unknown {
    if (typeof role === "object") return this.#tagged(role, value, identity, place);
    if (this.#lacksFreeze(value)) throw refusal("unfreezable", value, place);
    if (role === "toJSON") return this.#converted(value, kind, identity, place);
    if (role === "source") throw refusal("iterable", value, place);
    const number = this.#identities.renew(identity);
    if (role !== "promise") return this.#standard(value, kind, place);
    if (this.#listener === undefined) throw refusal("promise", value, place);
    this.#listener.onPromise(value as PromiseLike<unknown>, { number, path: place.path });
    return this.#marks.add(["~", "Promise"]);
  }

  /** Whether the user has listed a value's class, which no tag has taken, and expects it back. */
  #lacksFreeze(value: object): boolean {
    const isListed = this.#rules.roles.tags?.ofClass(value) !== undefined;
    return isListed && !isStandardPrototype(Object.getPrototypeOf(value));
  }

  #converted(value: object, kind: Kind, identity: object, place: Place): unknown {
    const { strict, style } = this.#rules;
    if (strict && isInstance(value, kind)) throw refusal("converted", value, place);
    place.noteConversion(value);
    const result = resultOf(value, "toJSON", place.key, style.shapes.rules.skip);
    if (result === value) throw refusal("instance", value, place);
    if (typeof result === "object" && result !== null) {
      return this.#asResult(() => this.#mapFirst(result, identity, place));
    }
    this.#primitiveResults++;
    return this.#primitive(result, place);
  }

  #tagged(tag: Tag, value: object, identity: object, place: Place): unknown {
    const values = valuesOfTag(tag, value, place);
    if (values.length > MAX_THAW_ARGUMENTS) {
      throw place.error("size", `the tag ${tag.name} has over ${MAX_THAW_ARGUMENTS} values`);
    }
    this.#identities.renew(identity);
    this.#freezing ??= new Set();
    this.#freezing.add(identity);
    const mapValues = (): unknown => this.#withItems(["~", "tag", tag.name], values, place);
    const mark = values.some((each) => typeof each === "object")
      ? this.#asResult(mapValues)
      : mapValues();
    this.#freezing.delete(identity);
    return mark;
  }

  /** Maps what a callback has returned. */
  #asResult(map: () => unknown): unknown {
    const before = this.#inResult;
    const refills = this.#refills ??= new Refills();
    this.#outsiders ??= new Outsiders(
      this.#rules,
      (it) => this.#identities.has(it) && !refills.has(it),
    );
    refills.nextRound();
    this.#inResult = true;
    const data = map();
    this.#inResult = before;
    return data;
  }

  /** The data for an object that has no tag or method to stand for it. */
  #standard(value: object, kind: Kind, place: Place): unknown {
    const prototype = Object.getPrototypeOf(value), { base } = lineageOf(prototype);
    if (kind === "plain") {
      const isOnlyIterable = Symbol.iterator in value && Object.keys(value).length === 0;
      if (isOnlyIterable) throw refusal("iterable", value, place);
      const data = this.#object(value as Plain, place, true);
      return base === undefined ? this.#marks.add(["~", "bare", data]) : data;
    }
    if (kind === "array") {
      if (this.#rules.strict && isInstance(value, kind)) throw refusal("subclass", value, place);
      return this.#array(value as unknown[], place, true);
    }
    if (kind === "Error") return this.#error(value as Error, base!, place);
    if (kind === "raw") throw refusal("raw", value, place);
    // An instance of a subclass would arrive as something else.
    if (kind !== "BigFloat" && !isStandardPrototype(prototype)) {
      throw refusal("instance", value, place);
    }
    if (kind === "Set" || kind === "Map") return this.#collection(value, kind, place);
    const leaf = leafMark(value, kind);
    if (leaf === undefined) throw refusal("instance", value, place);
    return this.#marks.add(["~", ...leaf]);
  }

  #collection(collection: object, kind: "Set" | "Map", place: Place): unknown[] {
    const { skip } = this.#rules.style.shapes.rules, isMap = kind === "Map";
    if (isMap && skip) this.#listener?.onSkipping(collection);
    const { count } = this.#marks, conversions = this.#primitiveResults;
    const mark = isMap
      ? this.#withEntries(["~", kind], entriesOf(collection as Map<unknown, unknown>, skip), place)
      : this.#withItems(["~", kind], [...collection as Set<unknown>], place);
    if (this.#primitiveResults === conversions) return mark;
    const keys = mark.slice(2).filter((_, i) => !isMap || i % 2 === 0);
    const repeated = this.#marks.indexOfRepeat(keys, count);
    if (repeated < 0) return mark;
    const problem = `a toJSON has made two ${isMap ? "keys of a Map" : "items of a Set"} equal`;
    throw place.insideUnchecked(mark).at(repeated).error("blessed", problem, Advice.KEEP_APART);
  }

  #error(error: Error, base: string, place: Place): unknown[] {
    const { skip } = this.#rules.style.shapes.rules;
    if (skip) this.#listener?.onSkipping(error);
    const { name } = error, message = skip?.("message") ? "" : error.message;
    if (typeof name !== "string" || typeof message !== "string") {
      throw refusal("instance", error, place);
    }
    const mark: unknown[] = ["~", "Error", ERROR_CLASS.test(base) ? base : "Error", name, message];
    if ("cause" in error && !skip?.("cause")) {
      mark.push(this.#map(error.cause, place.insideUnchecked(error).at("cause")));
    }
    return this.#marks.add(mark);
  }

  /** Adds values to a mark. In a path they have their indices. */
  #withItems(mark: unknown[], values: unknown[], place: Place): unknown[] {
    const inside = place.insideUnchecked(mark);
    for (let i = 0; i < values.length; i++) mark.push(this.#map(values[i], inside.at(i)));
    return this.#marks.add(mark);
  }

  /**
   * Adds keys and values to a mark. In a path they have their key if it is a string or a number.
   */
  #withEntries(mark: unknown[], entries: [unknown, unknown][], place: Place): unknown[] {
    const inside = place.insideUnchecked(mark);
    for (let i = 0; i < entries.length; i++) {
      const [key, value] = entries[i]!;
      const step = typeof key === "string" || typeof key === "number" ? key : i;
      mark.push(this.#map(key, inside.at(step)), this.#map(value, inside.at(step)));
    }
    return this.#marks.add(mark);
  }

  /** The array itself, or a copy if any item has to change or if it `mustCopy`. */
  #array(array: unknown[], place: Place, mustCopy = this.#rules.skips): unknown[] {
    // The copy grows an item at a time, since a sparse array may be of any length.
    let result = mustCopy ? [] : array, inside: Place | undefined;
    for (let i = 0; i < array.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      const item = Array.prototype.at.call(array, i);
      let data = item;
      if (!isKept(item)) {
        if (item === undefined && !(i in array)) return this.#sparse(array, result, i, place);
        inside ??= place.insideUnchecked(array);
        data = this.#map(item, inside.at(i));
        if (data !== item && result === array) result = Array.prototype.slice.call(array, 0, i);
      }
      if (result !== array) result.push(data);
    }
    if (inside === undefined) place.checkDepth();
    this.#marks.avoid(Array.prototype.at.call(result, 0));
    return result;
  }

  /** An array whose first hole is at `hole`, and whose items before that are `mapped`. */
  #sparse(array: unknown[], mapped: unknown[], hole: number, place: Place): unknown[] {
    const mark: unknown[] = ["~", "sparse", array.length];
    for (let i = 0; i < hole; i++) mark.push(i, mapped[i]);
    const rest = Object.keys(array).filter((key) =>
      isIndex(key) && +key > hole && +key < array.length
    );
    return this.#withEntries(mark, rest.map((key) => [+key, array[+key]]), place);
  }

  /**
   * Returns the object itself, or a copy if any member has to change or if it `mustCopy`. The two
   * loops do the same work. The `for...in` loop is a tenth faster, and the second loop takes the
   * keys that the first cannot.
   */
  #object(object: Plain, place: Place, mustCopy = this.#rules.skips): Plain {
    let keys = Object.keys(object), result = object, inside: Place | undefined, i = 0;
    // The reader numbers objects in the order of an ordinary object's keys. A proxy may have
    // another.
    if (mustCopy || !isOrdinaryOrder(keys)) {
      const { shapes } = this.#rules.style, shape = shapes.of(keys);
      result = this.#ordinaryCopy(object, shape);
      if (this.#awaitingSnapshot !== undefined) {
        const { skip } = shapes.rules;
        this.#awaitingSnapshot.snapshot = new MemberSnapshot(object, shape.keys, skip, result);
        this.#awaitingSnapshot = undefined;
      }
      keys = Object.keys(result);
    } else if (suitsForIn(keys)) {
      for (const key in object) {
        if (key !== keys[i]) break;
        i++;
        const item = object[key];
        if (isKept(item)) continue;
        inside ??= place.insideUnchecked(object);
        const data = this.#map(item, inside.at(key));
        if (data !== item) result = withMember(result, object, keys, key, data);
      }
    }
    for (; i < keys.length; i++) {
      const key = keys[i]!, item = result[key];
      if (isKept(item)) continue;
      inside ??= place.insideUnchecked(object);
      const data = this.#map(item, inside.at(key));
      if (data !== item) result = withMember(result, object, keys, key, data);
    }
    if (inside === undefined) place.checkDepth();
    return result;
  }

  #ordinaryCopy(object: Plain, shape: Shape): Plain {
    if (shape.inOrder) return copyOf(object, shape.keys);
    this.#listener?.onSkipping(object);
    const copy = canAssign(shape) ? {} : Object.create(null);
    for (const key of shape.keys) copy[key] = object[key];
    return copy;
  }
}

/** Whether an object is of a class, as a subclass of `Array` is, and not a mere container. */
function isInstance(value: object, kind: Kind): boolean {
  return kind === "array" ? !lineageOf(Object.getPrototypeOf(value)).exact : kind !== "plain";
}
