/** Real servers on loopback. */

import { JsonDecodeStream, JsonEncodeStream } from "../../mod.ts";

/** Runs `work` with the URL of a server that lives just as long. */
export async function serving<T>(
  handler: Deno.ServeHandler,
  work: (url: string) => Promise<T>,
): Promise<T> {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  try {
    return await work(`http://127.0.0.1:${server.addr.port}/`);
  } finally {
    await server.shutdown();
  }
}

function echo(request: Request): Response {
  const values = request.body!.pipeThrough(
    new JsonDecodeStream({ format: "lines", allowBignum: true }),
  );
  return new Response(values.pipeThrough(new JsonEncodeStream()));
}

/** Sends JSON Lines through a server that decodes and encodes them again. */
export function echoLines(body: Uint8Array<ArrayBuffer>): Promise<string> {
  return serving(echo, async (url) => (await fetch(url, { method: "POST", body })).text());
}
