/** The option `signal`, which differs at each call and so is read apart from the cached ones. */

import { optionOf, wrongType } from "./table.ts";

/** The signal in `options`, if there is one. As in `fetch`, `null` is none. */
export function signalIn(options: object | undefined): AbortSignal | undefined {
  const signal = (optionOf(options, "signal") ?? undefined) as AbortSignal | undefined;
  if (signal === undefined || typeof signal.aborted === "boolean") return signal;
  throw wrongType("signal", "an AbortSignal", signal);
}
