/**
 * A stand-in for the parts of `@std/assert` that the tests use, for machines without JSR. The
 * signatures are the real ones, and each check fails wherever the real one does. Unlike the real
 * `assertEquals`, this one also tells `-0` from `0`.
 */

import nodeAssert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = ""): asserts expr {
  nodeAssert.ok(expr, msg || "Expected a truthy value");
}

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Classes whose instances show all that they hold in their text. */
const SPELT_OUT = /^(Temporal\.|Intl\.Locale$|URL$|URLSearchParams$)/;

/** The keys of an instance and of its classes, with the getters and the hidden properties. */
function allKeys(object: object | null): (string | symbol)[] {
  if (object === null || object === Object.prototype || object === Array.prototype) return [];
  return [...Reflect.ownKeys(object), ...allKeys(Object.getPrototypeOf(object))];
}

/**
 * Whether two values agree in what Node's `deepEqual` overlooks and @std reads: the text of a
 * `Temporal` value, and every property of an instance, such as a getter or an error's `stack`.
 */
function agree(a: unknown, b: unknown, met = new Map<object, object>()): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (a === b || met.get(a) === b) return true;
  const type = Object.getPrototypeOf(a);
  if (type !== Object.getPrototypeOf(b)) return false;
  if (a instanceof WeakMap || a instanceof WeakSet) return false;
  if (a instanceof WeakRef) return agree(a.deref(), (b as typeof a).deref(), met);
  if (a instanceof Date) return Object.is(+a, +b);
  if (a instanceof ArrayBuffer || (ArrayBuffer.isView(a) && !(a instanceof DataView))) {
    return isDeepStrictEqual(a, b);
  }
  if (type && SPELT_OUT.test(Object.getOwnPropertyDescriptor(type, Symbol.toStringTag)?.value)) {
    return String(a) === String(b);
  }
  met.set(a, b);
  const same = a instanceof Map || a instanceof Set
    ? entriesAgree(a, b as typeof a, met)
    : membersAgree(a, b, met);
  if (!same) met.delete(a);
  return same;
}

function membersAgree(a: object, b: object, met: Map<object, object>): boolean {
  const isPlain = [null, Object.prototype, Array.prototype].includes(Object.getPrototypeOf(a));
  const keys = isPlain ? Reflect.ownKeys({ ...a, ...b }) : [...allKeys(a), ...allKeys(b)];
  for (const key of keys) {
    if (key in a !== key in b || !agree(Reflect.get(a, key), Reflect.get(b, key), met)) {
      return false;
    }
  }
  return true;
}

type Keyed = Map<unknown, unknown> | Set<unknown>;

/** Whether each entry of `a` has a twin in `b`, in any order. */
function entriesAgree(a: Keyed, b: Keyed, met: Map<object, object>): boolean {
  const others = new Map(b.entries());
  return a.size === b.size &&
    [...a.entries()].every(([key, value]) =>
      isObject(key)
        ? others.entries().some((other) => agree([key, value], other, met))
        : others.has(key) && agree(value, others.get(key), met)
    );
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    nodeAssert.deepEqual(actual, expected);
    if (!agree(actual, expected)) {
      throw new Error(`${Deno.inspect(actual)} differs in a getter or a hidden property`);
    }
  } catch (error) {
    throw msg ? new Error(`${msg}\n${(error as Error).message}`) : error;
  }
}

export function assertStrictEquals<T>(
  actual: unknown,
  expected: T,
  msg?: string,
): asserts actual is T {
  assert(
    Object.is(actual, expected),
    msg ?? `Expected ${Deno.inspect(actual)} to be ${Deno.inspect(expected)}`,
  );
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  assert(actual.includes(expected), msg ?? `Expected "${actual}" to contain "${expected}"`);
}

function checkError<E extends Error>(error: unknown, type: ErrorClass<E>, msgIncludes?: string): E {
  assert(error instanceof type, `Expected a ${type.name}, but got ${Deno.inspect(error)}`);
  if (msgIncludes !== undefined) assertStringIncludes(error.message, msgIncludes);
  return error;
}

export function assertThrows<E extends Error = Error>(
  fn: () => unknown,
  ErrorClass: ErrorClass<E>,
  msgIncludes?: string,
  msg?: string,
): E {
  try {
    fn();
  } catch (error) {
    return checkError(error, ErrorClass, msgIncludes);
  }
  nodeAssert.fail(`Expected the function to throw${msg ? `: ${msg}` : ""}`);
}

export function assertRejects<E extends Error = Error>(
  fn: () => PromiseLike<unknown>,
  ErrorClass: ErrorClass<E>,
  msgIncludes?: string,
  msg?: string,
): Promise<E> {
  return Promise.resolve(fn()).then(
    () => nodeAssert.fail(`Expected the function to reject${msg ? `: ${msg}` : ""}`),
    (error) => checkError(error, ErrorClass, msgIncludes),
  );
}
