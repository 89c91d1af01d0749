/** ECMAScript's `InternalizeJSONProperty`, on a value that has been decoded whole. */

import type { Reviver } from "../options/coder_types.ts";
import { isContainer, kindOf } from "../values/kinds.ts";

/** What the parser has read in one place: a primitive's text, or the notes of its members. */
export interface Note {
  value: unknown;
  source: string | undefined;
  members: Map<string | number, Note> | undefined;
}

type Holder = Record<string | number, unknown>;

/**
 * How far a reviver can see. With `"values"`, it depends only on the keys and the values that it is
 * given. With `"holder"`, it may also use `this`, and so change a member whose turn has not come.
 * With `"source"`, it may read its third argument, which only the slower parser can supply.
 */
export type Reach = "values" | "holder" | "source";

/** Matches the code of a function that declares at most two parameters, both of them plain. */
const TWO_PARAMETERS = /^[\w$ ]*(\([\w$\s]*(,[\w$\s]*(,\s*)?)?\)|=>)/;

/** The last answer. Searching a long reviver's code at each call would slow short texts down. */
let last: { code: string; reach: Reach } | undefined;

export function reachOf(reviver: Reviver): Reach {
  const code = Function.prototype.toString.call(reviver);
  if (last?.code !== code) last = { code, reach: reachOfCode(code) };
  return last.reach;
}

function reachOfCode(code: string): Reach {
  if (!TWO_PARAMETERS.test(code) || /arguments|eval|native code/.test(code)) return "source";
  return /this|super/.test(code) ? "holder" : "values";
}

function walk(
  holder: Holder,
  key: string | number,
  reviver: Reviver,
  note: Note | undefined,
  enters: (value: unknown) => boolean,
): unknown {
  const value = holder[key];
  if (note !== undefined && !Object.is(note.value, value)) note = undefined;
  if (enters(value)) {
    const object = value as Holder;
    const keys = Array.isArray(value) ? undefined : Object.keys(object);
    const length = (keys ?? value as unknown[]).length;
    for (let i = 0; i < length; i++) {
      const inner = keys ? keys[i]! : i;
      const result = walk(object, inner, reviver, note?.members?.get(inner), enters);
      if (result === undefined) Reflect.deleteProperty(object, inner);
      else if (!Object.is(result, object[inner]) || !Object.hasOwn(object, inner)) {
        Reflect.defineProperty(object, inner, {
          value: result,
          writable: true,
          enumerable: true,
          configurable: true,
        });
      }
    }
  }
  return reviver.call(
    holder,
    "" + key,
    value,
    note?.source === undefined ? {} : { source: note.source },
  );
}

/** The coder's reviver does not enter an instance that a tag or a filter has made. */
function isPlainContainer(value: unknown): boolean {
  return isContainer(kindOf(value));
}

/** What `reviver` makes of `value`, if there is one. It gets the members of what it `enters`. */
export function revived(
  value: unknown,
  reviver: Reviver | undefined,
  note?: Note,
  enters: (value: unknown) => boolean = isPlainContainer,
): unknown {
  return reviver === undefined ? value : walk({ "": value }, "", reviver, note, enters);
}
