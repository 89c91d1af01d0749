/** The error for a bad body, and the response that tells a client of it. */

import { JsonDecodeError } from "../errors/errors.ts";
import { escapeControls } from "../escape.ts";
import { explained, explanationOf, type KnownAdvice, messageOf } from "../errors/explanation.ts";
import { clipped, problemText } from "./problem.ts";
import { type BodyIssue, bodyIssuesOf, type SchemaIssue } from "./schema.ts";

/**
 * The status of a {@linkcode JsonBodyError}: 400 for bad JSON, 403 if `verify` refuses the body,
 * 413 if it is too large, 415 for the wrong type or encoding, and 422 if the schema refuses it.
 */
export type BodyStatus = 400 | 403 | 413 | 415 | 422;

/** RFC 9110 section 15.5. */
const TITLES = {
  400: "Bad Request",
  403: "Forbidden",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
};

/**
 * Thrown by `readJson` for a body that is the sender's fault.
 *
 * @example
 * ```ts
 * import { assertEquals, assertRejects } from "@std/assert";
 * import { JsonBodyError, readJson } from "@json-xs/core/http";
 *
 * const error = await assertRejects(() => readJson(new Response("[1,")), JsonBodyError);
 * assertEquals([error.status, error.getResponse().status], [400, 400]);
 * ```
 */
export class JsonBodyError extends Error {
  /** The class's name. */
  override name = "JsonBodyError";
  /** The status to answer with. */
  readonly status: BodyStatus;
  /** With 422, what the schema has found; otherwise none. */
  readonly issues: readonly BodyIssue[];
  /**
   * The issues for `getResponse`. If `issues` is made only on demand, these are the first of them.
   */
  readonly #given: readonly BodyIssue[];

  /** Makes an error. Its `cause` is the `JsonDecodeError`, or what broke the connection. */
  constructor(
    message: string,
    status: BodyStatus,
    options?: { cause?: unknown; issues?: readonly BodyIssue[] },
  ) {
    super(message, options);
    this.status = status;
    this.issues = options?.issues ?? [];
    this.#given = this.issues;
  }

  /** An RFC 9457 problem of at most 64 KiB, which says what is wrong and where. */
  getResponse(): Response {
    const { status, cause } = this;
    const problem = {
      type: "about:blank",
      title: TITLES[status],
      status,
      detail: clipped(messageForSender(this)),
      ...cause instanceof JsonDecodeError &&
        { code: cause.code, offset: cause.offset, line: cause.line, column: cause.column },
    };
    return new Response(problemText(problem, this.#given), {
      status,
      headers: { "content-type": "application/problem+json" },
    });
  }
}

/** The error's message, without the advice that only the server's programmer could follow. */
function messageForSender(error: JsonBodyError): string {
  const explanation = explanationOf(error) ?? explanationOf(error.cause);
  // A schema's words, and a message that the program has written itself, stay as they are.
  if (explanation === undefined || messageOf(explanation) !== error.message) return error.message;
  const advice = explanation.advice.filter((phrase) => typeof phrase === "string");
  return messageOf({ ...explanation, advice });
}

/** An error whose message ends in advice for the server's programmer. */
export function advisedBodyError(
  statement: string,
  status: BodyStatus,
  advice: KnownAdvice,
): JsonBodyError {
  return explained(
    { statement, advice: [advice] },
    (message) => new JsonBodyError(message, status),
  );
}

/** How the message begins for a response that is not `ok`, whose status is the likely cause. */
export function statusPrefix(source: object): string {
  const { ok, status, statusText } = source as Partial<Response>;
  return ok === false ? `${clipped(`${status} ${statusText ?? ""}`.trim(), 60)}: ` : "";
}

/** A copy of the error, whose message begins with `prefix`. */
export function withPrefix(error: JsonBodyError, prefix: string): JsonBodyError {
  const { statement = error.message, advice = [] } = explanationOf(error) ??
    explanationOf(error.cause) ?? {};
  const options = "cause" in error ? { cause: error.cause } : undefined;
  return explained(
    { statement: prefix + statement, advice },
    (message) => new JsonBodyError(message, error.status, options),
  );
}

/** A message shows this much of a path; `issues` has all of it. */
const MAX_PATH_SHOWN = 200;
/** Issues with more code units than this in all are made only when they are asked for. */
const MAX_EAGER_LENGTH = 1_048_576;

/** An issue's path has the sender's keys, and its message may quote them too, so both are escaped. */
function summaryOf({ path, message }: BodyIssue): string {
  const where = clipped(escapeControls(clipped(path, MAX_PATH_SHOWN)), MAX_PATH_SHOWN);
  return ` at ${where || "the top level"}: ${escapeControls(message)}`;
}

/** The 422 for what a schema has found. */
export function invalidBody(found: Iterable<SchemaIssue>, prefix: string): JsonBodyError {
  const issues: BodyIssue[] = [];
  let length = 0;
  for (const issue of bodyIssuesOf(found)) {
    issues.push(issue);
    length += issue.path.length + issue.message.length;
    if (length > MAX_EAGER_LENGTH) break;
  }
  const summary = issues[0] ? summaryOf(issues[0]) : "";
  const error = new JsonBodyError(`${prefix}The body is not valid${summary}`, 422, { issues });
  if (length <= MAX_EAGER_LENGTH) return error;
  // A logger lists an error's properties, and would write a gigabyte for a body of 100 KB.
  let all: BodyIssue[] | undefined;
  const get = (): BodyIssue[] => all ??= [...bodyIssuesOf(found)];
  return Object.defineProperty(error, "issues", { enumerable: false, get });
}
