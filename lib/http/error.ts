/** The error for a bad body, and the response that tells a client of it. */

import { toJson } from "../coder/functions.ts";
import { withoutOptions } from "../decode/fault.ts";
import { JsonDecodeError } from "../errors.ts";

/** One way in which a body fails its schema. */
export interface BodyIssue {
  /** The JSON Pointer of the value at fault; `""` is the whole body. */
  path: string;
  /** The schema's words for it. */
  message: string;
}

/** Bad JSON, too large, the wrong type or encoding, or refused by the schema. */
export type BodyStatus = 400 | 413 | 415 | 422;

/** RFC 9110 section 15.5. */
const TITLES = {
  400: "Bad Request",
  413: "Content Too Large",
  415: "Unsupported Media Type",
  422: "Unprocessable Content",
};

/** A small body can have a great many issues, and its answer should stay small too. */
const MAX_ISSUES_SENT = 100;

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

  /** Makes an error. Its `cause` is the `JsonDecodeError`, or what broke the connection. */
  constructor(
    message: string,
    status: BodyStatus,
    options?: { cause?: unknown; issues?: readonly BodyIssue[] },
  ) {
    super(message, options);
    this.status = status;
    this.issues = options?.issues ?? [];
  }

  /** An RFC 9457 problem that says what is wrong and where. Hono sends it by itself. */
  getResponse(): Response {
    const { status, cause, issues } = this;
    const problem = {
      type: "about:blank",
      title: TITLES[status],
      status,
      detail: withoutOptions(this.message),
      ...cause instanceof JsonDecodeError &&
        { code: cause.code, offset: cause.offset, line: cause.line, column: cause.column },
      ...issues.length > 0 && { issues: issues.slice(0, MAX_ISSUES_SENT) },
    };
    return new Response(toJson(problem), {
      status,
      headers: { "content-type": "application/problem+json" },
    });
  }
}
