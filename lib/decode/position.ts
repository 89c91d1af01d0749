/** Placing a fault in the input. */

import { explained, type Phrase } from "../errors/explanation.ts";
import { BOM } from "../text/chars.ts";
import { JsonDecodeError } from "../errors/errors.ts";
import { codePointLength, detach, releaseLastMatch } from "../text/strings.ts";
import { EMPTY_TEXT, type Fault } from "./fault.ts";
import { lengthIn, type Units } from "./unicode.ts";

export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export const START: Position = { offset: 0, line: 1, column: 1 };

/** The position after `text`, which begins at `from` and is `length` long in the input's units. */
export function advance(from: Position, text: string, length: number): Position {
  let { line, column } = from;
  // A leading BOM takes up bytes, but no column.
  let lineStart = from.offset === 0 && text.charCodeAt(0) === BOM ? 1 : 0;
  for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", lineStart)) {
    line++;
    column = 1;
    lineStart = i + 1;
  }
  column += codePointLength(text.slice(lineStart));
  return { offset: from.offset + length, line, column };
}

/** The input on either side of a fault, within its line. */
export interface Surroundings {
  before: string;
  after: string;
}

const SURROUNDING_LENGTH = 36;
/**
 * The surroundings are kept apart from the error, so that logging an error does not log the input.
 */
const surroundings = new WeakMap<JsonDecodeError, Surroundings>();

export function surroundingsOf(error: JsonDecodeError): Surroundings | undefined {
  return surroundings.get(error);
}

/** The error for a fault in `text`, which begins at `origin`. */
export function locate(
  fault: Fault,
  text: string,
  origin: Position,
  units: Units,
  canFollow: (advice: Phrase) => boolean = () => true,
): JsonDecodeError {
  const head = text.slice(0, fault.index);
  const position = advance(origin, head, lengthIn(units, head));
  const where = `at line ${position.line}, column ${position.column}`;
  const described = fault.describe(text);
  const found = described.found === undefined ? "" : `, found ${described.found}`;
  const explanation = {
    statement: detach(`Cannot decode JSON: ${fault.problem} ${where}${found}`),
    problem: fault.found === EMPTY_TEXT ? "the input is empty" : detach(fault.problem + found),
    advice: described.advice.filter(canFollow),
  };
  const error = explained(
    explanation,
    (message) => new JsonDecodeError(message, fault.code, position),
  );
  surroundings.set(error, {
    before: detach(head.slice(-SURROUNDING_LENGTH).split("\n").pop()!),
    after: detach(text.slice(fault.index, fault.index + SURROUNDING_LENGTH).split(/[\r\n]/)[0]!),
  });
  releaseLastMatch();
  return error;
}
