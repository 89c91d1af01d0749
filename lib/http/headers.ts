/** What the headers alone say against a body. */

import * as Advice from "../errors/advice.ts";
import { advisedBodyError, JsonBodyError } from "./error.ts";

/** One value of a header: up to a comma that is not in quotes. */
const HEADER_VALUE = /(?:[^",]+|"(?:[^"\\]|\\.)*"?)+/g;
const MIME_TYPE = /^[ \t]*([\w!#$%&'*+.^`|~-]+\/[\w!#$%&'*+.^`|~-]+)[ \t]*(?:;|$)/;
const JSON_TYPE = /^application\/(?:.+\+)?json$/i;
/** Another site can send these types with no preflight, whatever follows the semicolon. */
const FORM_TYPE =
  /^(?:text\/plain|application\/x-www-form-urlencoded|multipart\/form-data)[ \t]*;/i;
/** JSON Lines has no registered type, so it goes by several names. */
const LINES_TYPE = /^application\/(?:x-)?(?:ndjson|jsonl|jsonlines|json-lines)[ \t]*(?:;|$)/i;

/**
 * Whether a `Content-Type` names JSON. If it lists several types, the last valid one counts, as in
 * Fetch's "extract a MIME type".
 */
function isJsonType(header: string): boolean {
  if (header === "application/json") return true;
  // A form on another site can send "text/plain;,application/json", which that rule would accept.
  if (FORM_TYPE.test(header)) return false;
  const types = (header.match(HEADER_VALUE) ?? []).map((value) => MIME_TYPE.exec(value)?.[1]);
  return JSON_TYPE.test(types.findLast((type) => type !== undefined && type !== "*/*") ?? "");
}

export function isCompressed(headers: Headers): boolean {
  const encoding = headers.get("content-encoding");
  return encoding !== null && !/^(identity)?$/i.test(encoding);
}

/** The 415 for a request that is compressed, or does not say that it is JSON. */
export function mediaError(headers: Headers, anyType: boolean): JsonBodyError | undefined {
  if (isCompressed(headers)) return new JsonBodyError("The body must not be compressed", 415);
  const type = headers.get("content-type") ?? "";
  if (anyType || isJsonType(type)) return undefined;
  const advice = LINES_TYPE.test(type) ? Advice.STREAM_LINES : Advice.ANY_TYPE;
  return advisedBodyError("The Content-Type must be application/json", 415, advice);
}
