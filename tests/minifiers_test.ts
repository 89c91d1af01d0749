// deno-lint-ignore-file no-import-prefix
/**
 * Every form through real minifiers, and then into jsdom, which runs the page's scripts. Where a
 * minifier does damage that the library cannot prevent, a test pins the damage and the cure.
 */

import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import { isDeepStrictEqual } from "node:util";
import { assignScriptTag, inlineJson, jsonAttribute, jsonDump, jsonScriptTag } from "../dump.ts";
import { readState, stateScriptStream, stateScriptTag } from "../lib/state/mod.ts";
import { AWKWARD_STRINGS, MIXED_CASE_END_TAG, OPEN_COMMENT } from "./support/awkward.ts";
import {
  htmlMinifierTerser,
  htmlnano,
  type Minifier,
  MINIFIERS,
  swcHtml,
} from "./support/minifiers.ts";
import { LONG } from "./support/scope.ts";

interface PageWindow {
  state?: unknown;
  intruder?: number;
  document: {
    getElementById(id: string): { textContent: string; getAttribute(name: string): string } | null;
  };
  MutationObserver: unknown;
}

interface Form {
  write(data: unknown): string | Promise<string>;
  read(window: PageWindow): unknown;
}

const elementOf = (window: PageWindow) => window.document.getElementById("s")!;
const readJsonScript = (window: PageWindow) => JSON.parse(elementOf(window).textContent);

/** The page's objects have prototypes of their own, so they are copied before they are compared. */
const readAssigned = (window: PageWindow) => structuredClone(window.state);

/** The page has ended, so `readState` needs its globals only until it returns. */
function readStateIn({ document, MutationObserver }: PageWindow): unknown {
  Object.assign(globalThis, { document, MutationObserver });
  try {
    return readState("s");
  } finally {
    Reflect.deleteProperty(globalThis, "document");
    Reflect.deleteProperty(globalThis, "MutationObserver");
  }
}

async function gatherParts(data: unknown): Promise<string> {
  return (await Array.fromAsync(stateScriptStream(data, { id: "s" }))).join("");
}

const FORMS = {
  jsonDump: {
    write: (data) => `<script>window.state = ${jsonDump(data)};</script>`,
    read: readAssigned,
  },
  assignScriptTag: { write: (data) => assignScriptTag("window.state", data), read: readAssigned },
  inlineJson: {
    write: (data) => `<script type="application/json" id="s">${inlineJson(data)}</script>`,
    read: readJsonScript,
  },
  jsonScriptTag: { write: (data) => jsonScriptTag(data, { id: "s" }), read: readJsonScript },
  jsonAttribute: {
    write: (data) => `<div id="s" ${jsonAttribute("x-data", data)}></div>`,
    read: (window) => JSON.parse(elementOf(window).getAttribute("x-data")),
  },
  stateScriptTag: { write: (data) => stateScriptTag(data, { id: "s" }), read: readStateIn },
  stateScriptStream: { write: (data) => gatherParts(Promise.resolve(data)), read: readStateIn },
} satisfies Record<string, Form>;

const pageWith = (html: string) => `<!doctype html><title>Page</title>${html}<p id="end">End</p>`;

function withOptions(minify: Minifier, options: object): Minifier {
  return (html) => minify(html, options);
}

/** The window of a page that holds `html`, once it has been minified and has loaded. */
async function load(minify: Minifier, html: string): Promise<PageWindow> {
  const { JSDOM, VirtualConsole } = await import("npm:jsdom@31.3.0");
  const sent = new TextEncoder().encode(await minify(pageWith(html)));
  const { window } = new JSDOM(sent, {
    contentType: "text/html; charset=utf-8",
    runScripts: "dangerously",
    // The tests look at what has arrived, so the errors of a damaged script need not be printed.
    virtualConsole: new VirtualConsole(),
  });
  await new Promise((resolve) => window.addEventListener("load", resolve));
  return window;
}

const STRING_RAN = "a string has run", CUT_SHORT = "the page is cut short";

/** What the page reads when `data` travels in `form`, or else what has happened to the page. */
async function send(minify: Minifier, form: Form, data: unknown): Promise<unknown> {
  const window = await load(minify, await form.write(data));
  if (window.intruder !== undefined) return STRING_RAN;
  return window.document.getElementById("end") ? form.read(window) : CUT_SHORT;
}

/** What arrives instead of `data`, for each form that does not deliver it. */
async function damageTo(minify: Minifier, data: unknown): Promise<Record<string, unknown>> {
  const damage: Record<string, unknown> = {};
  for (const [name, form] of Object.entries(FORMS)) {
    const arrived = await send(minify, form, data);
    if (!isDeepStrictEqual(arrived, data)) damage[name] = arrived;
  }
  return damage;
}

const NO_JSON = { minifyJson: false };
const REORDERED = "the order of the keys has changed";

for (const [name, minify] of Object.entries(MINIFIERS)) {
  Deno.test(`${name} really rewrites a script`, LONG, async () => {
    const html = await minify(pageWith(FORMS.jsonDump.write({ half: 0.5 })));
    assert(html.includes("window.state={half:.5}"), html);
  });

  Deno.test(`a __proto__ key passes through ${name} as a key, in every form`, LONG, async () => {
    assertEquals(await damageTo(minify, JSON.parse('{"__proto__":{"admin":true}}')), {});
  });

  Deno.test(`scripts and state keep big integers and -0 through ${name}`, LONG, async () => {
    const data = [2n ** 63n + 1n, -(2n ** 70n) - 1n, -0];
    const { jsonDump, assignScriptTag, stateScriptTag, stateScriptStream } = FORMS;
    for (const form of [jsonDump, assignScriptTag, stateScriptTag, stateScriptStream]) {
      assertEquals(await send(minify, form, data), data);
    }
  });

  Deno.test(`parts are read although ${name} removes their line feeds`, LONG, async () => {
    const html = await gatherParts([Promise.resolve("one"), Promise.resolve("two")]);
    assert(html.includes("\n") && !(await minify(pageWith(html))).includes("\n"));
    const promises = readStateIn(await load(minify, html)) as Promise<string>[];
    assertEquals(await Promise.all(promises), ["one", "two"]);
  });

  Deno.test(`references among sorted keys pass through ${name}`, LONG, async () => {
    const guest = { name: "Guest" }, data = { guest, owner: { name: "Owner" }, viewer: guest };
    const arrived = await send(minify, FORMS.stateScriptTag, data) as typeof data;
    assertEquals(arrived, data);
    assertStrictEquals(arrived.viewer, arrived.guest);
  });
}

/** The damage that each awkward string suffers, as a key and as a value, if it suffers any. */
async function damageToStrings(minify: Minifier): Promise<Record<string, unknown>> {
  const damages: Record<string, unknown> = {};
  for (const text of AWKWARD_STRINGS) {
    const damage = await damageTo(minify, { [text]: text });
    if (Object.keys(damage).length > 0) damages[text] = damage;
  }
  return damages;
}

const KEEPING_ESCAPES = {
  "@swc/html with inlineScript": withOptions(swcHtml, {
    minifyJs: { codegen: { inlineScript: true } },
  }),
  "@swc/html without minifyJs and minifyJson": withOptions(swcHtml, {
    minifyJs: false,
    ...NO_JSON,
  }),
  "html-minifier-terser": htmlMinifierTerser,
  htmlnano,
};

for (const [name, minify] of Object.entries(KEEPING_ESCAPES)) {
  Deno.test(`awkward strings arrive through ${name} in every form`, LONG, async () => {
    assertEquals(await damageToStrings(minify), {});
  });
}

Deno.test("by default, @swc/html undoes the escapes of the forms that are code", LONG, async () => {
  // It prints each string anew, and then escapes only a "</script>" that is in lower case.
  assertEquals(await damageToStrings(swcHtml), {
    [MIXED_CASE_END_TAG]: { jsonDump: STRING_RAN, assignScriptTag: STRING_RAN },
    [OPEN_COMMENT]: { jsonDump: CUT_SHORT, assignScriptTag: CUT_SHORT },
  });
});

Deno.test(
  "the old minifiers that the manual names undo a JSON element's escapes",
  LONG,
  async () => {
    const html = pageWith(jsonScriptTag(["</script>"])),
      lean = { minifyCss: false, minifySvg: false };
    const pages = [
      (await (await import("npm:@swc/html@1.13.5")).minify(html)).code,
      (await (await import("npm:htmlnano@2.1.5")).default.process(html, lean)).html,
      await (await import("npm:html-minifier-next@6.2.11")).minify(html, {}),
    ];
    assertEquals(pages.map((page) => page.includes('["</script>"]')), [true, true, true]);
  },
);

const owner = { name: "Owner" }, guest = { name: "Guest" };

/** Once its keys are sorted, the owner has the number by which `viewer` refers to the guest. */
const VISIT = { owner, guest, viewer: guest };

/** Only the last part has a reference, which leads into the part before it. */
const laterViewer = () => [Promise.resolve({ owner, guest }), Promise.resolve(guest)];

const KEEPING_ORDER = {
  "@swc/html without minifyJson": withOptions(swcHtml, NO_JSON),
  "html-minifier-terser": htmlMinifierTerser,
  htmlnano,
};

for (const [name, minify] of Object.entries(KEEPING_ORDER)) {
  Deno.test(`references among unsorted keys pass through ${name}`, LONG, async () => {
    for (const form of [FORMS.stateScriptTag, FORMS.stateScriptStream]) {
      const arrived = await send(minify, form, VISIT) as typeof VISIT;
      assertEquals(arrived, VISIT);
      assertStrictEquals(arrived.viewer, arrived.guest);
    }
    const promises = readStateIn(await load(minify, await gatherParts(laterViewer())));
    const [people, viewer] = await Promise.all(promises as Promise<typeof VISIT>[]);
    assertEquals(people!.guest, guest);
    assertStrictEquals<unknown>(viewer, people!.guest);
  });
}

Deno.test("state with references fails with advice when @swc/html sorts it", LONG, async () => {
  for (const form of [FORMS.stateScriptTag, FORMS.stateScriptStream]) {
    const error = await assertRejects(() => send(swcHtml, form, VISIT), SyntaxError, REORDERED);
    assert(error.message.includes("minifyJson"), error.message);
  }
});

Deno.test("promises do not swap their results when @swc/html sorts them", LONG, async () => {
  const html = await gatherParts({ owner: Promise.resolve(owner), guest: Promise.resolve(guest) });
  await assertRejects(async () => readStateIn(await load(swcHtml, html)), SyntaxError, REORDERED);
});

Deno.test("a part that refers into a part that @swc/html has sorted rejects", LONG, async () => {
  const window = await load(swcHtml, await gatherParts(laterViewer()));
  const [people, viewer] = readStateIn(window) as Promise<unknown>[];
  assertEquals(await people, { owner, guest });
  await assertRejects(() => viewer!, SyntaxError, REORDERED);
});

Deno.test("the forms that copy a shared object deliver it through @swc/html", LONG, async () => {
  const { jsonDump, assignScriptTag, inlineJson, jsonScriptTag, jsonAttribute } = FORMS;
  for (const form of [jsonDump, assignScriptTag, inlineJson, jsonScriptTag, jsonAttribute]) {
    assertEquals(await send(swcHtml, form, VISIT), VISIT);
  }
});

Deno.test("only the minifyJson of @swc/html changes the last digit of a number", LONG, async () => {
  const data = [0.9999999999999999], rounded = [1];
  assertEquals(await damageTo(swcHtml, data), {
    inlineJson: rounded,
    jsonScriptTag: rounded,
    stateScriptTag: rounded,
    stateScriptStream: rounded,
  });
  for (const minify of Object.values(KEEPING_ORDER)) assertEquals(await damageTo(minify, data), {});
});

Deno.test("minifyJson rounds the digits of big integers in a JSON script", LONG, async () => {
  const html = jsonScriptTag([2n ** 63n + 1n, 2n ** 64n + 1n, -0], { id: "s" });
  const textAfter = async (minify: Minifier) => elementOf(await load(minify, html)).textContent;
  assertEquals(await textAfter(swcHtml), "[9223372036854775809,1.8446744073709552e19,-0.0]");
  assertEquals(await textAfter(htmlnano), "[9223372036854776000,18446744073709552000,0]");
  for (const minify of Object.values(MINIFIERS)) {
    const cured = minify === htmlMinifierTerser ? minify : withOptions(minify, NO_JSON);
    assertEquals(await textAfter(cured), "[9223372036854775809,18446744073709551617,-0]");
  }
});
