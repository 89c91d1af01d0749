/** Prints, as JSON, the HTML that each recipe makes of the JSON on standard input. */

import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import * as eta from "./eta.ts";
import { makeApp } from "./hono_page.ts";
import { State } from "./preact.tsx";
import * as template from "./template.ts";
import * as vento from "./vento.ts";

const state: unknown = await new Response(Deno.stdin.readable).json();
const response = await makeApp(state).request("/");
console.log(JSON.stringify({
  template: template.render(state, "n0nce"),
  hono: await response.text(),
  preact: renderToString(h(State, { state })),
  eta: eta.render(state),
  vento: await vento.render(state),
}));
