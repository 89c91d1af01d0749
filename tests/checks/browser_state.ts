// deno-lint-ignore-file no-import-prefix
/** Page state in a real browser, over a real connection. */

import { deepStrictEqual, ok } from "node:assert";
import { createServer, type Socket } from "node:net";
import type { Browser } from "npm:playwright-core@1.66.1";
import { stateScriptStream, stringifyState } from "../../lib/state/mod.ts";
import { graph, LEAVES, tags } from "../support/graphs.ts";
import { pause } from "../support/pause.ts";
import { openWatched } from "./watched_page.ts";

export async function checkDashboard(browser: Browser, url: string, screenshot?: string) {
  const { page, html, errors } = await openWatched(browser, url, { width: 800, height: 560 });
  ok(!/never leaves|db\.internal/.test(html), "a secret is in the page");
  await page.getByText("Two cups").waitFor();
  deepStrictEqual(await page.locator("section").allTextContents(), [
    "Ann </script>, id 9223372036854775809\nJoined 2024-02-29 as author and editor",
    "1041: A teapot, 2026-03-01, bought by the same user object\n" +
    "1187: Two cups, 2026-04-15, bought by the same user object",
    "The server could not provide this value",
    "Not loaded",
    "",
  ]);
  await page.getByText("Load the invoice").click();
  const total = "From 2026-04-01: 12345678901234567.90 with a cent's fee";
  await page.getByText(total).waitFor();
  await page.getByText("It took too long").waitFor();
  deepStrictEqual([await page.evaluate("violations"), errors], [[], []]);
  if (screenshot) await page.screenshot({ path: screenshot });
  await page.close();
  console.log(
    "The dashboard fills in its slow parts and fetches its next state, with no inline script.",
  );
}

/** It writes what has arrived as state again, for the server to compare. */
const CLIENT = `<script type="module" async>
  import { readState, stringifyState } from "/lib/state/mod.js";
  import { FREEZE, THAW } from "/mod.js";
  class Boxed {
    constructor(content) { this.content = content; }
    [FREEZE]() { return [this.content]; }
    static [THAW](_, content) { return new Boxed(content); }
  }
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
  const values =
    () => [LEAVES.map((make) => make()), ...Array.from({ length: 60 }, (_, seed) => graph(seed))];
  const now = values(), inner = values();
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
          chunk(decoys + first + CLIENT)
        }`,
      );
      opened(socket);
    })
  );
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as { port: number };
  const ended = "The page ended before this arrived",
    noElement = 'No JSON <script> has the id "decoy"';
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
