/** What `readJson` reads from. */

import * as Advice from "../errors/advice.ts";
import { advisedError, type KnownAdvice } from "../errors/explanation.ts";
import { methodOf } from "../values/conversions.ts";
import { typeName } from "../values/kinds.ts";

/** The members that `readJson` needs. Every standard `Request` and `Response` has them. */
export interface BodySource {
  /** The body, as one of the web's streams. */
  readonly body: ReadableStream<Uint8Array> | null;
  /** Whether the body has been read. */
  readonly bodyUsed: boolean;
  /** The headers. */
  readonly headers: Headers;
}

/** How to get the standard object from a framework's or a library's own. */
function adviceFor(source: { method?: unknown; raw?: unknown }): KnownAdvice[] {
  if (methodOf(source, "then")) return [Advice.AWAIT_SOURCE];
  if ("source" in source) return [Advice.FROM_OAK];
  if ("bodyUsed" in source) return [Advice.WRAP_NODE_BODY];
  if (methodOf(source, "pipe")) return source.method ? [Advice.WRAP_NODE_REQUEST] : [];
  // Hono's `raw` is a standard request, but Fastify's is Node's.
  if ("raw" in source) return methodOf(Object(source.raw), "pipe") ? [] : [Advice.FROM_HONO];
  return [Advice.FROM_HONO, Advice.FROM_OAK];
}

/** Throws a `TypeError` unless `source` is standard, and has a body that nobody has read. */
export function checkSource(source: BodySource): void {
  if (typeof source?.bodyUsed !== "boolean" || (source.body && !source.body.getReader)) {
    const problem = "readJson needs the web's standard Request or Response, and this " +
      `${typeName(source)} is not standard`;
    throw advisedError(TypeError, problem, ...adviceFor(Object(source)));
  }
  if (source.bodyUsed || source.body?.locked) {
    throw advisedError(TypeError, "The body has already been read", Advice.CLONE_FIRST);
  }
}

/** The body of a request in Firefox, where a `Request` has no `body`. */
export async function bodyFromBlob(source: BodySource): Promise<BodySource["body"]> {
  const blob = await (source as Request).blob();
  return blob.size === 0 ? null : blob.stream();
}
