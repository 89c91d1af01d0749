/**
 * What an error says, as data, so that each caller can word it for its own reader.
 *
 * A programmer is told "the relaxed option accepts comments". The command line says "--relaxed
 * accepts comments", and `./http` leaves that advice out, since a client cannot set our options.
 */

import type * as Advice from "./advice.ts";

/** The name of something that only a programmer can choose. */
export type Term = { option: string } | { format: string } | { functions: string };

/** Words for any reader, or a list of words and terms. */
export type Phrase = string | readonly (string | Term)[];

export interface Explanation {
  /** The message up to its advice. */
  statement: string;
  /** What is wrong, without the position, for a caller that shows the position in its own way. */
  problem?: Phrase;
  advice: readonly Phrase[];
}

/** An error takes only the advice in `advice.ts`, so that the tests know all of it. */
export type KnownAdvice = typeof Advice[keyof typeof Advice];

function forProgrammer(term: Term): string {
  if ("option" in term) return `the ${term.option} option`;
  return "format" in term ? `the format "${term.format}"` : term.functions;
}

/** The text of a phrase, in which `nameOf` words each term. */
export function worded(phrase: Phrase, nameOf: (term: Term) => string = forProgrammer): string {
  if (typeof phrase === "string") return phrase;
  return phrase.map((part) => typeof part === "string" ? part : nameOf(part)).join("");
}

/** The whole message, as a programmer gets it. */
export function messageOf({ statement, advice }: Explanation): string {
  return [statement, ...advice.map((phrase) => worded(phrase))].join("; ");
}

/**
 * Explanations are kept apart from their errors, whose own properties are part of the public API.
 */
const explanations = new WeakMap<object, Explanation>();

/** Makes the error that has the explanation's message, and remembers the explanation. */
export function explained<Made extends Error>(
  explanation: Explanation,
  make: (message: string) => Made,
): Made {
  const error = make(messageOf(explanation));
  explanations.set(error, explanation);
  return error;
}

/** An error of any class, whose message ends in advice. */
export function advisedError<Made extends Error>(
  type: new (message: string) => Made,
  statement: string,
  ...advice: KnownAdvice[]
): Made {
  return explained({ statement, advice }, (message) => new type(message));
}

/** The explanation of an error, if `explained` has made that error. */
export function explanationOf(error: unknown): Explanation | undefined {
  return explanations.get(error as object);
}
