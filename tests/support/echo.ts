/** Sends JSON Lines through a real server on loopback, which decodes and encodes them again. */

import { JsonDecodeStream, JsonEncodeStream } from "../../mod.ts";

export async function echoLines(body: Uint8Array<ArrayBuffer>): Promise<string> {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const values = request.body!.pipeThrough(
      new JsonDecodeStream({ format: "lines", allowBignum: true }),
    );
    return new Response(values.pipeThrough(new JsonEncodeStream()));
  });
  try {
    return await (await fetch(`http://127.0.0.1:${server.addr.port}`, { method: "POST", body }))
      .text();
  } finally {
    await server.shutdown();
  }
}
