/** Prints, as JSON, the HTML that each recipe makes of the JSON on standard input. */

import * as eta from "./eta.ts";
import * as handlebars from "./handlebars.js";
import { makeApp } from "./hono_page.ts";
import * as nunjucks from "./nunjucks.js";
import * as template from "./template.ts";
import * as vento from "./vento.ts";

const state: unknown = await new Response(Deno.stdin.readable).json();
const response = await makeApp(state).request("/");
console.log(JSON.stringify({
  template: template.render(state, "n0nce"),
  hono: await response.text(),
  eta: eta.render(state),
  vento: await vento.render(state),
  handlebars: handlebars.render({ state }),
  nunjucks: nunjucks.render(state),
}));
