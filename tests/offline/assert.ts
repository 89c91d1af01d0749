/**
 * A stand-in for the parts of `@std/assert` that the tests use, for machines without JSR. The
 * signatures are the real ones, and each check is at least as strict.
 */

import nodeAssert from "node:assert/strict";

// deno-lint-ignore no-explicit-any
type ErrorClass<E extends Error> = abstract new (...args: any[]) => E;

export function assert(expr: unknown, msg = ""): asserts expr {
  nodeAssert.ok(expr, msg || "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    nodeAssert.deepEqual(actual, expected);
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
