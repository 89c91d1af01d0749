/** Serves each API recipe on loopback, posts the bodies in the arguments, and prints the answers. */

import { app } from "./hono_valibot.ts";
import { handler } from "./serve_zod.ts";

for (const handle of [handler, (request: Request) => app.fetch(request)]) {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handle);
  for (const body of Deno.args) {
    const init = { method: "POST", body, headers: { "content-type": "application/json" } };
    const response = await fetch(`http://127.0.0.1:${server.addr.port}/`, init);
    console.log(`[${response.status},${await response.text()}]`);
  }
}
