// deno-lint-ignore-file no-import-prefix
/** Page state in a real browser, over a real connection. */

import { deepStrictEqual } from "node:assert";
import { createServer, type Socket } from "node:net";
import type { Browser } from "npm:playwright-core@1.66.1";
import { stateScriptStream, stringifyState } from "../../lib/state/mod.ts";
import { graph, LEAVES, tags } from "../support/graphs.ts";
import { pause } from "../support/pause.ts";
import { entryPath } from "./browser_site.ts";

/** The page's own copy of the tagged class, for a script that has imported `FREEZE` and `THAW`. */
export const BOXED_SOURCE = `
  class Boxed {
    constructor(content) { this.content = content; }
    [FREEZE]() { return [this.content]; }
    static [THAW](_, content) { return new Boxed(content); }
  }`;

/** A new value of every kind that state carries, and graphs of them. */
export function everyKind(): unknown[] {
  return [LEAVES.map((make) => make()), ...Array.from({ length: 60 }, (_, seed) => graph(seed))];
}

/** It writes what has arrived as state again, for the server to compare. */
const client = (packed: string) =>
  `<script type="module" async>
  import { readState, stringifyState } from "${entryPath(packed, "./state")}";
  import { FREEZE, THAW } from "${entryPath(packed, ".")}";
  ${BOXED_SOURCE}
  const tags = { Boxed }, { now, later, failed } = readState("state", { tags });
  const reason = (promise) => promise.then(() => "fulfilled", (error) => error.message);
  window.first = stringifyState(now, { tags });
  window.rest = Promise.all([
    later.then(async ({ same, inner }) => [same === now, stringifyState(await inner, { tags })]).catch((error) => error.message),
    reason(failed),
    reason(Promise.resolve().then(() => readState("decoy"))),
  ]);
</script>`;

/** `packed` is the folder of the unpacked tarball. */
export async function checkStreamedState(browser: Browser, packed: string) {
  const now = everyKind(), inner = everyKind();
  const data = {
    now,
    later: Promise.resolve({ same: now, inner: Promise.resolve(inner) }),
    failed: Promise.reject(1),
  };
  const [first, ...parts] = await Array.fromAsync(stateScriptStream(data, { id: "state", tags }));
  const chunk = (text: string) => `${new Blob([text]).size.toString(16)}\r\n${text}\r\n`;
  const head = (type: string) =>
    `HTTP/1.1 200 OK\r\ncontent-type: ${type}\r\nconnection: close\r\n`;
  let opened: (socket: Socket) => void;
  const server = createServer((socket) =>
    socket.on("error", () => {}).once("data", async (request) => {
      const path = String(request).split(" ")[1]!;
      if (path !== "/") {
        return void socket.end(
          `${head("text/javascript")}\r\n${await Deno.readTextFile(packed + path).catch(() => "")}`,
        );
      }
      const decoys = '<div id="state">[1,0]</div><p id="decoy">[1,0]</p>';
      socket.write(
        `${head("text/html; charset=utf-8")}transfer-encoding: chunked\r\n\r\n${
          chunk(decoys + first + client(packed))
        }`,
      );
      opened(socket);
    })
  );
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as { port: number };
  const ended = "The page ended before this arrived",
    noElement =
      'No JSON <script> has the id "decoy"; the page is still loading, so put your script after the element';
  try {
    for (const ending of ["whole", "early"]) {
      const page = await browser.newPage(),
        connection = new Promise<Socket>((resolve) => opened = resolve);
      await page.goto(`http://127.0.0.1:${port}/`, { waitUntil: "commit" });
      const socket = await connection;
      await page.waitForFunction("window.rest !== undefined", null, { polling: 20 });
      deepStrictEqual(await page.evaluate("first"), stringifyState(now, { tags }));
      for (const part of ending === "whole" ? parts : parts.slice(0, 1)) {
        const halves = [
          part.slice(0, 70),
          part.slice(70, -12),
          part.slice(-12, -4),
          part.slice(-4),
        ];
        for (const piece of halves.slice(0, ending === "whole" ? 4 : 2).filter(Boolean)) {
          socket.write(chunk(piece));
          await pause(100);
        }
      }
      if (ending === "early") socket.end(chunk(""));
      // The whole page's promises settle while its connection is still open.
      deepStrictEqual(
        await page.evaluate("rest"),
        ending === "whole"
          ? [
            [true, stringifyState(inner, { tags })],
            "The server could not provide this value",
            noElement,
          ]
          : [ended, ended, noElement],
      );
      socket.destroy();
      await page.close();
    }
  } finally {
    server.close();
  }
  console.log("Every kind arrives through cut elements, and an early end rejects what is pending.");
}
