/** Requests for `readJson`. */

import { assertRejects } from "@std/assert";
import { JsonBodyError, readJson, type ReadJsonOptions } from "../../lib/http/mod.ts";

export const post = (body: BodyInit | null, headers?: Record<string, string>) =>
  new Request("http://example.test/", {
    method: "POST",
    body,
    headers: { "content-type": "application/json", ...headers },
  });

export const refusal = (source: Request | Response, options?: ReadJsonOptions) =>
  assertRejects(() => readJson(source, options), JsonBodyError);
