/** The mistakes in templates that the manual warns of, each on the real package. */

import Handlebars from "handlebars";
import { jsx } from "hono/jsx";
import { deepStrictEqual, match, rejects, throws } from "node:assert";
import nunjucks from "nunjucks";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import createVento from "ventojs";
import { inlineJson } from "../../dump.ts";
import { respond } from "../../examples/recipes/jsx_page.tsx";
import { render as renderVento } from "../../examples/recipes/vento.ts";
import { stateScriptTag } from "../../lib/state/mod.ts";

Deno.test("Vento needs its safe filter, and rejects what state cannot carry", async () => {
  const state = { tip: "{{ 1 + 1 }}" };
  deepStrictEqual(
    await renderVento(state),
    "<main></main>" + stateScriptTag(state, { id: "state" }),
  );
  const { content } = await createVento({ autoescape: true })
    .runString("{{ stateScriptTag(state) }}", { state, stateScriptTag });
  match(content, /^&lt;script /);
  await rejects(renderVento({ onClick() {} }), /onClick/);
});

Deno.test("Preact and Hono escape a script's child again, and insert raw HTML as it is", () => {
  const text = inlineJson({ a: "</script>" });
  const raw = { dangerouslySetInnerHTML: { __html: text } };
  for (const html of [renderToString(h("script", raw)), String(jsx("script", raw))]) {
    deepStrictEqual(html, `<script>${text}</script>`);
  }
  for (const html of [renderToString(h("script", {}, text)), String(jsx("script", {}, text))]) {
    match(html, /^<script>{&quot;a&quot;:/);
  }
});

Deno.test("the page in JSX throws for an instance that would be lost", () => {
  const product = { id: 1n, name: "Tea", stock: new Map() };
  throws(() => respond(product), { code: "blessed", path: "/stock" });
});

Deno.test("a function that is registered as it is refuses the template's own arguments", () => {
  const handlebars = Handlebars.create();
  handlebars.registerHelper("state", stateScriptTag);
  throws(() => handlebars.compile("{{{state 1}}}")({}), /unknown option/i);
  const env = new nunjucks.Environment().addFilter("state", stateScriptTag);
  throws(() => env.renderString('{{ 1 | state(id="a") }}'), /unknown option.*__keywords/i);
});
