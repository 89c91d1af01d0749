/** Results and errors as data, so that they can be compared. */

import { JsonDecodeError, JsonEncodeError } from "../../mod.ts";

/** Everything that one of our errors says. Any other error is a defect, and is thrown again. */
export function describeError(error: unknown): Record<string, unknown> {
  if (!(error instanceof JsonDecodeError || error instanceof JsonEncodeError)) throw error;
  return { ...error, message: error.message };
}

export function outcome<T>(work: () => T): { value?: T; error?: Record<string, unknown> } {
  try {
    return { value: work() };
  } catch (error) {
    return { error: describeError(error) };
  }
}
