/**
 * A server with one handler and no router, for `bench:http` to take its processor time. It prints
 * its port, and ends with its input. A GET gives the microseconds that it has used so far.
 */

import process from "node:process";
import { jsonResponse, readJson } from "../../lib/http/mod.ts";
import { generateDocuments } from "../support/documents.ts";

const MESSAGE: unknown = JSON.parse(generateDocuments(0)[0]!.text);
const done = (): Response => new Response("ok");

const HANDLERS: Record<string, (request: Request) => Response | Promise<Response>> = {
  "readJson": (request) => readJson(request).then(done),
  "request.json()": (request) => request.json().then(done),
  "jsonResponse": () => jsonResponse(MESSAGE),
  "Response.json": () => Response.json(MESSAGE),
};

const handle = HANDLERS[Deno.args[0]!]!;
Deno.serve(
  { hostname: "127.0.0.1", port: 0, onListen: ({ port }) => console.log(port) },
  (request) => {
    if (request.method === "POST") return handle(request);
    const { user, system } = process.cpuUsage();
    return Response.json(user + system);
  },
);
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit();
