/**
 * Turns a graph of values into the data of the state format.
 *
 * Plain data stays as it is, and the engine reads it after the walk. The walk copies the containers
 * above a mark, and what a callback has returned. Where keys are skipped, it copies every container,
 * since a getter could otherwise add a skipped key before the engine reads the object.
 */

import * as Advice from "../../errors/advice.ts";
import {
  canAssign,
  copyOf,
  isIndex,
  isOrdinaryOrder,
  type Plain,
  withMember,
} from "../../encode/copies.ts";
import type { Place } from "../../encode/place.ts";
import type { Shape } from "../../encode/shapes.ts";
import { valuesOfTag } from "../../encode/tag_values.ts";
import { entriesOf, resultOf } from "../../values/conversions.ts";
import type { Tag } from "../../values/freezers.ts";
import { type Kind, kindOf, lineageOf } from "../../values/kinds.ts";
import { suitsForIn } from "../../values/engine_objects.ts";
import {
  isOrdinaryContainer,
  isOrdinaryDate,
  isStandardPrototype,
  type Role,
  roleOf,
  type RoleRules,
} from "../../values/roles.ts";
import { MAX_THAW_ARGUMENTS } from "../../values/tags.ts";
import type { Changes } from "./changes.ts";
import { ERROR_CLASS } from "../format.ts";
import type { Identities } from "./identities.ts";
import { leafMark, primitiveMark, timeOf } from "./leaf_marks.ts";
import { indexOfRepeat, isKept, MARK, Marks } from "./marks.ts";
import type { StateRules } from "./options.ts";
import { refusal } from "./refusals.ts";
import { kindToCompare, MemberSnapshot, snapshotOf } from "./snapshots.ts";

/** A promise in the state, as its mark refers to it. */
export interface Expected {
  number: number;
  path: string;
}

/** What a stream is told by its writer. */
export interface Listener {
  /** A text has been written, in which a promise or another thenable has a mark. */
  onPromise(promise: PromiseLike<unknown>, expected: Expected): void;
  /** A promise has been met by a walk whose text will not be sent. */
  onUnsent(promise: PromiseLike<unknown>): void;
  /** An object may hold members under skipped keys, which will not be written. */
  onSkipping(object: object): void;
}

/** One walk over the value of one text. */
export class StateWalk {
  readonly marks: Marks = new Marks();
  readonly promises: [PromiseLike<unknown>, Expected][] = [];
  /** The number of the text's first object. */
  readonly firstNumber: number;
  /** The numbers that the references and the promises rely on. */
  readonly usedNumbers: number[] = [];
  /** The data of each object for which that is a copy or a mark, and not the object itself. */
  readonly #copies: object[] = [];
  /** The number of each of those objects. */
  readonly #numbersOfCopies: number[] = [];
  readonly #rules: StateRules;
  readonly #identities: Identities;
  readonly #changes: Changes;
  readonly #listener: Listener | undefined;
  /** Tagged values that are being written, which the reader cannot yet refer to. */
  #freezing: Set<object> | undefined;
  /** Whether the walk is inside what a callback has returned, which a later one may fill again. */
  #inResult = false;
  /** How often a `toJSON` has given a primitive. Only then can two keys of a map become equal. */
  #primitiveResults = 0;

  constructor(rules: StateRules, identities: Identities, changes: Changes, listener?: Listener) {
    this.firstNumber = identities.count;
    this.#rules = rules;
    this.#identities = identities;
    this.#changes = changes;
    this.#listener = listener;
  }

  /**
   * The data for any value. To spare the stack, a level of nesting usually takes only this call and
   * one loop's.
   */
  dataOf(value: unknown, place: Place): unknown {
    if (typeof value !== "object" || value === null) return this.#primitive(value, place);
    try {
      if (this.#inResult) return this.#partOfResult(value, place);
      // The commonest objects need none of the checks in `#unwritten`.
      const kind = ordinaryKind(value, this.#rules.roles);
      const isNew = kind !== undefined && this.#identities.add(value);
      if (isNew) {
        const number = this.#identities.count - 1;
        const data = kind === "plain"
          ? this.#object(value as Plain, value as Plain, place)
          : kind === "array"
          ? this.#array(value as unknown[], place)
          : this.marks.add([MARK, "Date", timeOf(value as Date)]);
        return data === value ? data : this.#noted(number, data);
      }
      if (this.#identities.has(value)) return this.#reference(value, place);
      return this.#unwritten(value, value, place);
    } catch (thrown) {
      throw place.explain(thrown);
    }
  }

  /** The data for an object inside what a callback has returned. What it holds is remembered. */
  #partOfResult(value: object, place: Place): unknown {
    const { refills } = this.#changes;
    if (this.#identities.has(value)) {
      refills.compare(value, place);
      if (!refills.isOutdated(value)) {
        this.#changes.noteReference(value, place);
        return this.#reference(value, place);
      }
    }
    const { roles, style: { shapes, skip } } = this.#rules;
    const kind = kindOf(value);
    const role = roleOf(value, kind, roles);
    const comparedAs = kindToCompare(value, kind, role);
    if (comparedAs === undefined) return this.#unwritten(value, value, place, kind, role);
    const revision = refills.begin(value);
    let data: unknown;
    if (comparedAs === "plain" && !this.#lacksFreeze(value)) {
      // The snapshot is taken from the copy, so that no getter runs twice.
      const shape = shapes.of(Object.keys(value));
      const copy = this.#copy(value as Plain, shape);
      revision.snapshot = new MemberSnapshot(value as Plain, shape.keys, skip, copy);
      const number = this.#identities.renew(value);
      data = this.#noted(number, this.#plain(value as Plain, copy, place));
    } else {
      data = this.#unwritten(value, value, place, kind, role);
      revision.snapshot = snapshotOf(value, comparedAs, skip);
    }
    refills.end(revision);
    return data;
  }

  #noted(number: number, data: object): object {
    this.#copies.push(data);
    this.#numbersOfCopies.push(number);
    return data;
  }

  /** The data of each object that the walk has numbered, from `firstNumber` on. */
  dataByNumber(): object[] {
    const all = this.#identities.listText();
    for (let i = 0; i < this.#copies.length; i++) {
      all[this.#numbersOfCopies[i]! - this.firstNumber] = this.#copies[i]!;
    }
    return all;
  }

  #primitive(value: unknown, place: Place): unknown {
    if (isKept(value)) return value;
    const mark = primitiveMark(value);
    if (mark !== undefined) return this.marks.add(mark);
    const advice = place.isMember ? [Advice.SKIP_IT] : [];
    throw place.error("unknown", `a ${typeof value} cannot travel as state`, ...advice);
  }

  #reference(value: object, place: Place): unknown[] {
    if (this.#freezing?.has(value)) throw place.error("cycle", "a tagged value contains itself");
    const number = this.#identities.numberOf(value);
    this.usedNumbers.push(number);
    return this.marks.add([MARK, "ref", number]);
  }

  /**
   * The data for an object that has not been written yet. Later references to `identity` lead to
   * it: that is the object itself, or the one whose `toJSON` has given it.
   */
  #unwritten(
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
    const data = role === "promise"
      ? this.#promise(value as PromiseLike<unknown>, number, place)
      : this.#standard(value, kind, place);
    return this.#noted(number, data);
  }

  #promise(promise: PromiseLike<unknown>, number: number, place: Place): unknown[] {
    if (this.#listener === undefined) throw refusal("promise", promise, place);
    this.promises.push([promise, { number, path: place.path }]);
    this.usedNumbers.push(number);
    return this.marks.add([MARK, "Promise"]);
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
    const result = resultOf(value, "toJSON", place.key, style.skip);
    if (result === value) throw refusal("instance", value, place);
    if (typeof result !== "object" || result === null) {
      this.#primitiveResults++;
      return this.#primitive(result, place);
    }
    const wasInResult = this.#inResult;
    this.#enterResult();
    const data = this.#unwritten(result, identity, place);
    this.#inResult = wasInResult;
    return data;
  }

  #tagged(tag: Tag, value: object, identity: object, place: Place): unknown {
    const values = valuesOfTag(tag, value, place);
    if (values.length > MAX_THAW_ARGUMENTS) {
      throw place.error("size", `the tag ${tag.name} has over ${MAX_THAW_ARGUMENTS} values`);
    }
    const number = this.#identities.renew(identity);
    this.#freezing ??= new Set();
    this.#freezing.add(identity);
    const wasInResult = this.#inResult;
    if (values.some((each) => typeof each === "object")) this.#enterResult();
    const mark = this.#withItems([MARK, "tag", tag.name], values, place);
    this.#inResult = wasInResult;
    this.#freezing.delete(identity);
    return this.#noted(number, mark);
  }

  /** Notes that the walk goes into what a callback has returned. */
  #enterResult(): void {
    this.#changes.refills.beginResult();
    this.#inResult = true;
  }

  /** The data for a plain object, which is made of its `copy`. */
  #plain(object: Plain, copy: Plain, place: Place): object {
    const isOnlyIterable = Symbol.iterator in object && Object.keys(object).length === 0;
    if (isOnlyIterable) throw refusal("iterable", object, place);
    const data = this.#object(object, copy, place);
    const isBare = lineageOf(Object.getPrototypeOf(object)).base === undefined;
    return isBare ? this.marks.add([MARK, "bare", data]) : data;
  }

  /** The data for an object that has no tag or method to stand for it. */
  #standard(value: object, kind: Kind, place: Place): object {
    if (kind === "plain") {
      const shape = this.#rules.style.shapes.of(Object.keys(value));
      return this.#plain(value as Plain, this.#copy(value as Plain, shape), place);
    }
    if (kind === "array") {
      if (this.#rules.strict && isInstance(value, kind)) throw refusal("subclass", value, place);
      return this.#array(value as unknown[], place, true);
    }
    const prototype = Object.getPrototypeOf(value);
    if (kind === "Error") return this.#error(value as Error, lineageOf(prototype).base!, place);
    if (kind === "raw") throw refusal("raw", value, place);
    // An instance of a subclass would arrive as something else.
    if (kind !== "BigFloat" && !isStandardPrototype(prototype)) {
      throw refusal("instance", value, place);
    }
    if (kind === "Set" || kind === "Map") return this.#collection(value, kind, place);
    const leaf = leafMark(value, kind);
    if (leaf === undefined) throw refusal("instance", value, place);
    return this.marks.add([MARK, ...leaf]);
  }

  #collection(collection: object, kind: "Set" | "Map", place: Place): unknown[] {
    const { skip } = this.#rules.style;
    const isMap = kind === "Map";
    if (isMap && skip) this.#listener?.onSkipping(collection);
    const conversions = this.#primitiveResults;
    const mark = isMap
      ? this.#withEntries([MARK, kind], entriesOf(collection as Map<unknown, unknown>, skip), place)
      : this.#withItems([MARK, kind], [...collection as Set<unknown>], place);
    if (this.#primitiveResults === conversions) return mark;
    const keys = mark.slice(2).filter((_, i) => !isMap || i % 2 === 0);
    const repeated = indexOfRepeat(keys);
    if (repeated < 0) return mark;
    const problem = `a toJSON has made two ${isMap ? "keys of a Map" : "items of a Set"} equal`;
    throw place.insideUnchecked(mark).at(repeated).error("blessed", problem, Advice.KEEP_APART);
  }

  #error(error: Error, base: string, place: Place): unknown[] {
    const { skip } = this.#rules.style;
    if (skip) this.#listener?.onSkipping(error);
    const { name } = error;
    const message = skip?.("message") ? "" : error.message;
    if (typeof name !== "string" || typeof message !== "string") {
      throw refusal("instance", error, place);
    }
    const mark: unknown[] = [MARK, "Error", ERROR_CLASS.test(base) ? base : "Error", name, message];
    if ("cause" in error && !skip?.("cause")) {
      mark.push(this.dataOf(error.cause, place.insideUnchecked(error).at("cause")));
    }
    return this.marks.add(mark);
  }

  /** Adds values to a mark. In a path they have their indices. */
  #withItems(mark: unknown[], values: unknown[], place: Place): unknown[] {
    const inside = place.insideUnchecked(mark);
    for (let i = 0; i < values.length; i++) mark.push(this.dataOf(values[i], inside.at(i)));
    return this.marks.add(mark);
  }

  /**
   * Adds keys and values to a mark. In a path they have their key if it is a string or a number.
   */
  #withEntries(mark: unknown[], entries: [unknown, unknown][], place: Place): unknown[] {
    const inside = place.insideUnchecked(mark);
    for (let i = 0; i < entries.length; i++) {
      const [key, value] = entries[i]!;
      const step = typeof key === "string" || typeof key === "number" ? key : i;
      mark.push(this.dataOf(key, inside.at(step)), this.dataOf(value, inside.at(step)));
    }
    return this.marks.add(mark);
  }

  /** The array itself, or a copy if any item has to change or if it `mustCopy`. */
  #array(
    array: unknown[],
    place: Place,
    mustCopy = this.#rules.style.skip !== undefined,
  ): unknown[] {
    // The copy grows an item at a time, since a sparse array may be of any length.
    let result = mustCopy ? [] : array;
    let inside: Place | undefined;
    for (let i = 0; i < array.length; i++) {
      // Indexing would make V8 convert arrays of doubles to arrays of boxed numbers.
      const item = Array.prototype.at.call(array, i);
      let data = item;
      if (!isKept(item)) {
        if (item === undefined && !(i in array)) return this.#sparse(array, result, i, place);
        inside ??= place.insideUnchecked(array);
        data = this.dataOf(item, inside.at(i));
        if (data !== item && result === array) result = Array.prototype.slice.call(array, 0, i);
      }
      if (result !== array) result.push(data);
    }
    if (inside === undefined) place.checkDepth();
    this.marks.avoid(Array.prototype.at.call(result, 0));
    return result;
  }

  /** An array whose first hole is at `hole`, and whose items before that are in `done`. */
  #sparse(array: unknown[], done: unknown[], hole: number, place: Place): unknown[] {
    const mark: unknown[] = [MARK, "sparse", array.length];
    for (let i = 0; i < hole; i++) mark.push(i, done[i]);
    const rest = Object.keys(array).filter((key) =>
      isIndex(key) && +key > hole && +key < array.length
    );
    return this.#withEntries(mark, rest.map((key) => [+key, array[+key]]), place);
  }

  /**
   * Puts the data of each member into `result`. That is a copy of the object, or else the object
   * itself, which is copied as soon as it has to change. The two loops do the same work. The
   * `for...in` loop is a tenth faster, and the second loop takes the keys that the first cannot.
   */
  #object(object: Plain, result: Plain, place: Place): Plain {
    let keys = Object.keys(result);
    let inside: Place | undefined;
    let i = 0;
    // The reader numbers objects in the order of an ordinary object's keys. A proxy may have
    // another.
    if (result === object && (this.#rules.style.skip || !isOrdinaryOrder(keys))) {
      result = this.#copy(object, this.#rules.style.shapes.of(keys));
      keys = Object.keys(result);
    }
    if (result === object && suitsForIn(keys)) {
      for (const key in object) {
        if (key !== keys[i]) break;
        i++;
        const item = object[key];
        if (isKept(item)) continue;
        inside ??= place.insideUnchecked(object);
        const data = this.dataOf(item, inside.at(key));
        if (data !== item) result = withMember(result, object, keys, key, data);
      }
    }
    for (; i < keys.length; i++) {
      const key = keys[i]!;
      const item = result[key];
      if (isKept(item)) continue;
      inside ??= place.insideUnchecked(object);
      const data = this.dataOf(item, inside.at(key));
      if (data !== item) result = withMember(result, object, keys, key, data);
    }
    if (inside === undefined) place.checkDepth();
    return result;
  }

  /** An ordinary object with the members that are not skipped. */
  #copy(object: Plain, shape: Shape): Plain {
    if (shape.inOrder) return copyOf(object, shape.keys);
    this.#listener?.onSkipping(object);
    const copy = canAssign(shape) ? {} : Object.create(null);
    for (const key of shape.keys) copy[key] = object[key];
    return copy;
  }
}

/** The kind of a plain object, an array or a date, if a quick look shows nothing special about it. */
function ordinaryKind(value: object, roles: RoleRules): "plain" | "array" | "Date" | undefined {
  if (isOrdinaryContainer(value, roles)) {
    if (!Array.isArray(value)) return "plain";
    return Object.getPrototypeOf(value) === Array.prototype ? "array" : undefined;
  }
  const isDate = isOrdinaryDate(value, roles) && Object.getPrototypeOf(value) === Date.prototype;
  return isDate ? "Date" : undefined;
}

/** Whether an object is of a class, as a subclass of `Array` is, and not a mere container. */
function isInstance(value: object, kind: Kind): boolean {
  return kind === "array" ? !lineageOf(Object.getPrototypeOf(value)).exact : kind !== "plain";
}
