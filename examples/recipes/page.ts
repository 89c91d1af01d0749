import { stateScriptStream, streamState } from "@json-xs/core/state";

const HEAD = '<!doctype html><meta charset="utf-8"><main></main><a href="/?page=2">Next</a>';
const SCRIPT = '<script type="module" async src="/client.js"></script>';

/** Answers a navigation with the page, and the client's `fetch` with the state alone. */
export function respond(request: Request, state: unknown): Response {
  const options = { signal: AbortSignal.timeout(5000), onError: console.error };
  const asLines = request.headers.get("accept") === "application/x-ndjson";
  const type = asLines ? "application/x-ndjson" : "text/html";
  const headers = { "content-type": type, "vary": "accept" };
  if (asLines) return new Response(streamState(state, options), { headers });

  let count = 0;
  const html = new TransformStream<string, string>({
    transform: (element, page) => page.enqueue(count++ === 0 ? HEAD + element + SCRIPT : element),
  });
  const elements = stateScriptStream(state, { id: "state", ...options });
  return new Response(elements.pipeThrough(html).pipeThrough(new TextEncoderStream()), { headers });
}
