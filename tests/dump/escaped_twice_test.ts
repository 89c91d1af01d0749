/** The easy mistake: a template escapes a function's text again, for lack of `raw` or `safe`. */

import { assert, assertEquals } from "@std/assert";
import { assignScriptTag, inlineJson, jsonAttribute, jsonDump, jsonScriptTag } from "../../dump.ts";
import { stateScriptStream, stateScriptTag, stringifyState } from "../../lib/state/mod.ts";
import { elementsIn } from "../support/page.ts";
import { LONG } from "../support/scope.ts";

const INTRUDERS = [
  "x onfocus=f() autofocus y",
  "x\tonfocus\t=\tf()//",
  "' onfocus='f()' '",
  '" onfocus="f()" "',
  "x><img src onerror=f()>",
  "</script><script>f()</script>",
  '\\"+f()+\\"',
  "'+f()+'",
  "&quot;+f()+&quot;",
];
const DATA = INTRUDERS.flatMap((text) => [text, [1, text], { name: text }, { [text]: 1 }]);
const LAYOUTS = [{}, { pretty: true }, { backend: "pure" }] as const;

/** Escapes a text as each template does by default. */
async function templates(): Promise<Record<string, (text: string) => string | Promise<string>>> {
  // Deno would download a package that is named in the call even for the quick tests.
  const names = [
    "npm:hono@5.0.3/html",
    "npm:ventojs@2.4.0",
    "npm:eta@4.6.1",
    "npm:nunjucks@3.2.4",
  ];
  const [hono, vento, eta, nunjucks] = await Promise.all(names.map((name) => import(name)));
  const inVento = vento.default({ autoescape: true });
  return {
    Hono: (text) => String(hono.html`${text}`),
    Vento: async (text) => (await inVento.runString("{{ text }}", { text })).content,
    Eta: (text) => new eta.Eta().renderString("<%= it.text %>", { text }),
    Nunjucks: (text) => nunjucks.default.renderString("{{ text }}", { text }),
  };
}

function checkAttribute(escaped: string) {
  const [only, ...others] = elementsIn(`<input ${escaped}>`);
  const withValues = Object.keys(only!.attributes).filter((name) => only!.attributes[name] !== "");
  assertEquals([withValues, others], [["data-user"], []], escaped);
}

function checkScript(escaped: string) {
  const [only, ...others] = elementsIn(`<script>state = ${escaped}</script>`);
  let calls = 0;
  try {
    new Function("f", "state", only!.source)(() => calls++);
  } catch (error) {
    assert(error instanceof SyntaxError);
  }
  assertEquals([calls, others], [0, []], escaped);
}

Deno.test("an attribute whose quotes are escaped gives no other attribute a value", () => {
  for (const data of DATA) {
    for (const options of LAYOUTS) {
      checkAttribute(jsonAttribute("data-user", data, options).replaceAll("'", "&#39;"));
    }
  }
  const handled = jsonAttribute("data-user", /x/, { handleUnknownTypes: () => '"x a=b"' });
  assertEquals(handled, `data-user='"x a\\u003db"'`);
});

Deno.test("no text runs code after a real template has escaped it again", LONG, async () => {
  for (const escape of Object.values(await templates())) {
    assert(!(await escape("<'\"")).includes('"'));
    for (const data of DATA) {
      const elements = [
        stateScriptTag(data, { id: "s" }),
        ...await Array.fromAsync(stateScriptStream(Promise.resolve(data), { id: "s" })),
      ];
      const expressions = [stringifyState(data), jsonDump(data, { singleQuote: true })];
      for (const options of LAYOUTS) {
        checkAttribute(await escape(jsonAttribute("data-user", data, options)));
        elements.push(jsonScriptTag(data, options), assignScriptTag("a", data, options));
        expressions.push(inlineJson(data, options), jsonDump(data, options));
      }
      for (const text of elements) assertEquals(elementsIn(await escape(text)), []);
      for (const text of expressions) checkScript(await escape(text));
    }
  }
});
