/**
 * `deno task bench:http [--quick]`: `./http` and the large streams, on real servers on Linux's loopback.
 * `--quick` leaves out the timing and the 2 GB cases. It fails if a status or a bound is wrong.
 */

import { deepStrictEqual, ok } from "node:assert";
import { bytesOf } from "../../tests/support/inputs.ts";
import { pause } from "../../tests/support/pause.ts";
import { table } from "../support/table.ts";
import { medianRatio, processorRatio } from "./small_requests.ts";
import { withServer } from "./with_server.ts";

const JSON_TYPE = { "content-type": "application/json" };
const results = [["Case", "Result"]];

interface Server {
  port: number;
  url: string;
  status(): Promise<Record<"open" | "unhandled" | "peak" | "held", number>>;
}

/** Each case has a server of its own, so that the peak is its alone. */
async function measure(name: string, work: (server: Server) => Promise<string>): Promise<void> {
  const result = await withServer(["server.ts"], (port) => {
    const url = `http://127.0.0.1:${port}/`;
    return work({ port, url, status: async () => (await fetch(url + "status")).json() });
  });
  results.push([name, result]);
}

/** Reads a response to its end, stopping for `rest` milliseconds after each 200 MB. */
async function drain(url: string, rest = 0): Promise<number> {
  let length = 0, nextRest = 0;
  for await (const chunk of (await fetch(url)).body!) {
    if ((length += chunk.length) < nextRest || rest === 0) continue;
    nextRest += 2e8;
    await pause(rest);
  }
  return length;
}

/** Posts `size` spaces on a connection of its own, and gives the status; or leaves at `abandonAt`. */
async function upload(
  port: number,
  size: number,
  withLength: boolean,
  abandonAt = Infinity,
): Promise<number> {
  using socket = await Deno.connect({ hostname: "127.0.0.1", port });
  const writer = socket.writable.getWriter(), block = " ".repeat(50_000);
  const framing = withLength ? `content-length: ${size}` : "transfer-encoding: chunked";
  const piece = bytesOf(withLength ? block : `${block.length.toString(16)}\r\n${block}\r\n`);
  await writer.write(
    bytesOf(`POST / HTTP/1.1\r\nhost: a\r\ncontent-type: application/json\r\n${framing}\r\n\r\n`),
  );
  const sending = (async () => {
    for (let sent = 0; sent < Math.min(size, abandonAt); sent += block.length) {
      await writer.write(piece);
    }
  })().catch(() => {});
  if (abandonAt < size) return sending.then(() => 0);
  const answer = new Uint8Array(64);
  await socket.read(answer);
  // A client that does not listen sends all that the server will take.
  await Promise.race([sending, pause(size > 1e7 ? 2000 : 0)]);
  return Number(new TextDecoder().decode(answer).split(" ")[1]);
}

async function mixedLoad({ port, url }: Server, rounds: number): Promise<number> {
  const post = async (body: string, headers: HeadersInit = JSON_TYPE): Promise<number> => {
    const response = await fetch(url, { method: "POST", body, headers });
    await response.text();
    return response.status;
  };
  const leaveExport = async (): Promise<number> => {
    const response = await fetch(url + "stream/1e9"), reader = response.body!.getReader();
    await reader.read();
    await reader.cancel();
    return response.status;
  };
  for (let round = 0; round < rounds; round++) {
    const statuses = await Promise.all([
      post(`[${round},9007199254740993]`),
      post("[1,"),
      post("{}"),
      post("[]", {}),
      upload(port, 1_100_000, true),
      upload(port, 1_100_000, false),
      upload(port, 500_000, round % 2 === 0, 100_000),
      leaveExport(),
    ]);
    deepStrictEqual(statuses, [200, 400, 422, 415, 413, 413, 0, 200]);
  }
  await pause(500);
  return rounds * 8;
}

for (const withLength of [true, false]) {
  await measure(
    `A 100 MB body, ${withLength ? "with" : "without"} a \`Content-Length\``,
    async (server) => {
      await server.status();
      const before = (await server.status()).peak;
      deepStrictEqual(await upload(server.port, 1e8, withLength), 413);
      const rise = (await server.status()).peak - before;
      ok(rise < 20, `the peak rose by ${rise} MB`);
      return `413, and the peak rises by ${rise.toFixed(0)} MB`;
    },
  );
}

await measure("Good, bad, oversized and abandoned requests, mixed", async (server) => {
  await mixedLoad(server, 50);
  const before = await server.status(),
    count = await mixedLoad(server, 250),
    after = await server.status();
  deepStrictEqual([after.open, after.unhandled], [0, 0]);
  ok(after.held - before.held < 2, `the memory in use grew by ${after.held - before.held} MB`);
  return `${count} right statuses, no open source or unhandled rejection; ${
    before.held.toFixed(1)
  } MB in use before, ${after.held.toFixed(1)} after`;
});

if (!Deno.args.includes("--quick")) {
  for (
    const [ours, builtin] of [["readJson", "request.json()"], ["jsonResponse", "Response.json"]]
  ) {
    const ratio = (await processorRatio(ours!, builtin!)).toFixed(2);
    results.push([
      `A small POST with \`${ours}\``,
      `${ratio} of the processor time with \`${builtin}\``,
    ]);
  }
  await measure("100,000 records with dates, streamed", async ({ url }) => {
    const time = async (name: string): Promise<number> => {
      const start = performance.now();
      await drain(`${url}${name}/1e5`);
      return performance.now() - start;
    };
    const median = await medianRatio(() => time("stream"), () => time("gather"));
    return `${median.toFixed(2)} of the time of gathering them for \`Response.json\``;
  });
  for (const [speed, rest] of [["fast", 0], ["slow", 2000]] as const) {
    await measure(`A 2 GB export to a ${speed} client`, async (server) => {
      ok(await drain(server.url + "stream/9.2e6", rest) > 2e9);
      return `A peak of ${(await server.status()).peak.toFixed(0)} MB`;
    });
    await measure(`A 2 GB document by \`"select"\`, to a ${speed} consumer`, async (server) => {
      const block = bytesOf(
        `${(await (await fetch(server.url + "stream/250")).text()).slice(9, -14)},`,
      );
      const blocks = Math.ceil(2e9 / block.length);
      const body = ReadableStream.from([
        bytesOf('{"rows":['),
        ...Array(blocks).fill(block),
        bytesOf('0],"next":1}'),
      ]);
      const response = await fetch(`${server.url}select/${rest}`, { method: "POST", body });
      deepStrictEqual(await response.json(), 250 * blocks + 2);
      return `A peak of ${(await server.status()).peak.toFixed(0)} MB`;
    });
  }
}
console.log(table(results));
