import { stateScriptTag } from "@json-xs/core/state";
import { Hono } from "hono";
import { html, raw } from "hono/html";

export function makeApp(state: unknown): Hono {
  return new Hono().get("/", (c) => {
    return c.html(html`<main></main>${raw(stateScriptTag(state, { id: "state" }))}`);
  });
}
