// deno-lint-ignore-file no-import-prefix
/** `readState` without a page, and in a page of jsdom's. The browser checks give it real pages. */

import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import {
  readState,
  stateScriptStream,
  stateScriptTag,
  stringifyState,
} from "../../../lib/state/mod.ts";
import { callsOf } from "../../support/engine.ts";
import type { Loose } from "../../support/model.ts";
import { pause } from "../../support/pause.ts";
import { needs } from "../../support/scope.ts";

Deno.test("readState says on the server that it needs a page", () => {
  assertThrows(() => readState("state"), TypeError, "needs a page");
});

Deno.test("readState reads an element that it is given", () => {
  assertEquals(readState({ textContent: stringifyState(new Set([1n])) }), new Set([1n]));
  assertThrows(() => readState(null as never), TypeError, "an id or an element, not null");
});

/** Adds a test that runs in a page which is loading, until the test calls `end`. */
function testInPage(name: string, work: (body: Loose, end: () => void) => void | Promise<void>) {
  Deno.test(name, needs("env", "read"), async () => {
    const { JSDOM } = await import("npm:jsdom@31.3.0");
    const { window } = new JSDOM("<!doctype html><body></body>"), { document } = window;
    await pause(0);
    let readyState = "loading";
    Object.defineProperty(document, "readyState", { get: () => readyState });
    Object.assign(globalThis, { document, MutationObserver: window.MutationObserver });
    try {
      await work(document.body, () => {
        readyState = "interactive";
        document.dispatchEvent(new window.Event("readystatechange"));
      });
    } finally {
      Object.assign(globalThis, { document: undefined, MutationObserver: undefined });
      window.close();
    }
  });
}

/** The element of a state that has a promise for each result, and then those of its parts. */
function elementsOf(id: string, ...results: unknown[]) {
  const state = results.map((result, i) => pause(i).then(() => result));
  return Array.fromAsync(stateScriptStream(state, { id }));
}

const append = (parent: Loose, html: string) => parent.insertAdjacentHTML("beforeend", html);
const read = (source: Loose) => readState(source) as Promise<unknown>[];

/** The result of each promise, or "pending", once the page's observers have run. */
async function outcomes(promises: Promise<unknown>[]) {
  await pause(0);
  return await Promise.all(promises.map((promise) => Promise.race([promise, "pending"])));
}

testInPage("an id means the last JSON script that has it", (body) => {
  append(body, [1, 2].map((value) => stateScriptTag(value, { id: "a" })).join(""));
  append(body, `${stateScriptTag(3, { id: "b" })}<p id="a">4</p><script id="a">5</script>`);
  assertEquals(readState("a"), 2);
  assertThrows(() => readState("c"), TypeError, 'No JSON <script> has the id "c"');
});

testInPage("parts are read wherever they arrive, and only by their own state", async (body) => {
  const [first, ...parts] = await elementsOf("a", 1, 2, 3), other = await elementsOf("b", 4, 5, 6);
  append(body, first! + other.join("") + parts[0]);
  const promises = read("a");
  assertEquals(await outcomes(promises), [1, "pending", "pending"]);
  append(body, `text${parts[1]}`);
  assertEquals(await outcomes(promises), [1, 2, "pending"]);
  append(body, "<main></main>");
  append(body.lastChild, `<div>${parts[2]}</div>`);
  assertEquals(await outcomes(promises), [1, 2, 3]);
});

testInPage("a part that is cut waits for its rest, even outside the page", async (body) => {
  const [first, part] = await elementsOf("a", "result");
  append(body, first!);
  const promises = read("a");
  append(body, part!);
  const script = body.lastChild, text = script.firstChild, whole = text.data;
  text.data = whole.trimEnd();
  assertEquals(await outcomes(promises), ["pending"]);
  script.remove();
  assertEquals(await outcomes(promises), ["pending"]);
  text.appendData("\n");
  assertEquals(await outcomes(promises), ["result"]);
});

testInPage("the page's end reads a minified part, and rejects the others", async (body, end) => {
  const [first, minified, cut] = await elementsOf("a", 1, 2);
  append(body, first!);
  const [one, two] = read("a");
  append(body, minified!.replace("\n", "") + cut!.replace(/.\n/, ""));
  end();
  assertEquals(await one, 1);
  await assertRejects(() => two!, Error, "The page ended before this arrived");
});

testInPage("states that share an id each take the parts that follow them", async (body) => {
  for (const result of [1, 2, 3]) append(body, (await elementsOf("a", result)).join(""));
  const promises = [...body.querySelectorAll("[id=a]")].flatMap(read);
  assertEquals(await outcomes(promises), [1, 2, 3]);
  const [first, part] = await elementsOf("a", 4);
  append(body, first! + first + part);
  assertEquals(await outcomes(read(body.children[6])), ["pending"]);
});

testInPage("state in a shadow root takes parts from there and from the page", async (body) => {
  const [first, ...parts] = await elementsOf("a", 1, 2, 3);
  append(body, `<div></div>${parts[0]}`);
  const root = body.firstChild.attachShadow({ mode: "open" });
  root.innerHTML = `${first}<p></p>`;
  const promises = read(root.firstChild);
  append(root.lastChild, parts[1]!);
  append(body, parts[2]!);
  assertEquals(await outcomes(promises), [1, 2, 3]);
  // Once the page has a state with that id, the page's parts belong to that one.
  append(body, first!);
  assertEquals(await outcomes(read(root.firstChild)), ["pending", 2, "pending"]);
});

testInPage("a form that is named as a member of the document does not hide that member", (body) => {
  append(body, `<form></form>${stateScriptTag(1, { id: "a" })}`);
  // Browsers do this by themselves for <form name="querySelectorAll">.
  Object.defineProperty(body.ownerDocument, "querySelectorAll", { value: body.firstChild });
  assertEquals(readState("a"), 1);
});

testInPage(
  "a part that stands before its state is read, and then the page is let go",
  async (body) => {
    const [first, part] = await elementsOf("a", 1),
      { prototype } = body.ownerDocument.defaultView.MutationObserver;
    append(body, part! + first + first);
    let promises: Promise<unknown>[] = [];
    const disconnections = callsOf(
      prototype,
      "disconnect",
      () => promises = read(body.children[1]),
    );
    assertEquals([await outcomes(promises), disconnections.length], [[1], 1]);
  },
);

testInPage("the page's end rejects a promise even if nothing else happens", async (body, end) => {
  append(body, (await elementsOf("a", 1))[0]!);
  const promises = read("a");
  end();
  await assertRejects(() => outcomes(promises), Error, "The page ended");
});

testInPage("a script that runs before its element is told so, and works after it", (body, end) => {
  assertThrows(() => readState("s"), TypeError, "the page is still loading");
  body.innerHTML = stateScriptTag(1, { id: "s" });
  assertEquals(readState("s"), 1);
  end();
  const { message } = assertThrows(() => readState("t"), TypeError);
  assertEquals(message, 'No JSON <script> has the id "t"');
});
