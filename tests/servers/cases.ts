/** One set of cases for any server that runs `app.js`. */

import { deepStrictEqual, match, ok, rejects, throws } from "node:assert";
import { parseStateStream } from "../../lib/state/mod.ts";
import { pause } from "../support/pause.ts";

const JSON_TYPE = { "content-type": "application/json" };
const LARGE = " ".repeat(3_000_000);
const WITHHELD = /The server could not provide this value/;

/** No case waits for ever. */
const ask = (url: string, init?: RequestInit) =>
  fetch(url, { ...init, signal: AbortSignal.timeout(10_000) });

async function post(url: string, body: BodyInit | null, headers: HeadersInit = JSON_TYPE) {
  const response = await ask(url, { method: "POST", body, headers });
  return [response.status, await response.text()] as const;
}

/** The status, as much of the body as arrives, and whether the client can tell that it is cut. */
async function get(url: string) {
  const response = await ask(url);
  let text = "", isCut = false;
  try {
    for await (const chunk of response.body!) text += new TextDecoder().decode(chunk);
  } catch (error) {
    ok((error as Error).name !== "TimeoutError", `${url} hangs`);
    isCut = true;
  }
  return [response.status, text, isCut] as const;
}

/** Whether all of a route's sources close within two seconds. */
async function closes(url: string, name: string): Promise<boolean> {
  for (let tries = 0; tries < 40; tries++, await pause(50)) {
    if ((await (await ask(url + "open")).json())[name] === 0) return true;
  }
  return false;
}

async function checkStatuses(url: string, name: string) {
  const chunked = () => new Blob([LARGE]).stream();
  const refusals: [number, string, () => BodyInit, HeadersInit?][] = [
    [400, "echo", () => "[1,"],
    [400, "echo", () => ""],
    [403, "signed", () => "[1]"],
    [413, "echo", () => LARGE],
    [413, "echo", chunked],
    [415, "echo", () => "[1]", { "content-type": "text/plain" }],
    [415, "echo", () => LARGE, { "content-type": "text/plain" }],
    [415, "echo", chunked, { ...JSON_TYPE, "content-encoding": "br" }],
    [422, "echo", () => "{}"],
  ];
  // That route has the framework's own limit of 1,000 bytes.
  if (name === "SvelteKit") refusals.push([413, "optional", () => " ".repeat(5000)]);
  for (let round = 0; round < 3; round++) {
    for (const [status, route, body, headers] of refusals) {
      const [actual, text] = await post(url + route, body(), headers);
      deepStrictEqual([actual, JSON.parse(text).status], [status, status]);
      deepStrictEqual(await post(url + "echo", "[9007199254740993]"), [200, "[9007199254740993]"]);
    }
  }
  deepStrictEqual(await post(url + "signed", "1", { ...JSON_TYPE, "x-signed": "yes" }), [200, "1"]);
  deepStrictEqual(await post(url + "optional", null, {}), [200, '"none"']);
}

async function checkBodiless(url: string) {
  for (const route of ["bodiless", "bodiless/streamed"]) {
    for (const status of [204, 205, 304]) {
      const response = await ask(`${url}${route}?${status}`);
      deepStrictEqual([route, response.status, await response.text()], [route, status, ""]);
    }
  }
  ok(await closes(url, "bodiless"), "a response with no body leaves a source open");
}

async function checkProxy(url: string, name: string) {
  // Express adds this to any JSON type that has no charset.
  const charset = name.endsWith("Express") ? "; charset=utf-8" : "";
  const empty = await ask(url + "proxy/empty"), passed = await ask(url + "proxy/latin1");
  deepStrictEqual([empty.status, await empty.text()], [204, ""]);
  deepStrictEqual([passed.status, await passed.text()], [200, '"é"']);
  deepStrictEqual(
    ["content-type", "etag", "trailer", "x-hop"].map((header) => passed.headers.get(header)),
    [`application/json${charset}`, '"1"', null, null],
  );
}

async function checkLeaving(url: string) {
  const reader = (await ask(url + "export")).body!.getReader();
  await reader.read();
  await reader.cancel();
  ok(await closes(url, "export"), "an export stays open after its client has left");
}

/** The control is a stream that is none of ours. If that is not cut either, the runtime is the cause. */
async function checkCutOff(url: string) {
  const [, , isCut] = await get(url + "fails/during"),
    [, , isControlCut] = await get(url + "control");
  deepStrictEqual({ isCut, isControlCut }, { isCut: true, isControlCut: true });
}

async function checkFailures(url: string, hasFiles: boolean) {
  const kinds = [
    "before",
    "whole",
    "first",
    "during",
    "after",
    ...hasFiles ? ["file", "readline"] : [],
  ];
  for (const route of [...kinds.map((kind) => `fails/${kind}`), "deadline"]) {
    const [status, text] = await get(url + route);
    deepStrictEqual([route, status], [route, 200]);
    throws(() => JSON.parse(text), SyntaxError);
    ok(await closes(url, route === "deadline" ? route : "rest"), `${route} leaves a source open`);
  }
  if (hasFiles) deepStrictEqual(await get(url + "outlives"), [200, '{"rows":[1]}', false]);
}

async function checkFailingState(url: string) {
  const state = await parseStateStream((await ask(url + "state")).body);
  for (const promise of Object.values(state as object)) await rejects(promise, WITHHELD);
  const [, page] = await get(url + "page");
  match(page, /1,false]\n<\/script>.*2,false]\n<\/script>/);
}

/** Runs every case. */
export async function checkServer(url: string, name: string): Promise<void> {
  await checkStatuses(url, name);
  await checkBodiless(url);
  await checkProxy(url, name);
  await checkLeaving(url);
  await checkCutOff(url);
  await checkFailures(url, name !== "workerd");
  await checkFailingState(url);
  await pause(150);
  deepStrictEqual(await post(url + "echo", "[1]"), [200, "[1]"]);
}
