import { assignScriptTag } from "@json-xs/core/dump";
import { Hono } from "hono";
import { html, raw } from "hono/html";

export function makeApp(state: unknown, nonce: () => string): Hono {
  return new Hono().get("/", (c) => {
    const script = assignScriptTag("window.state", state, { nonce: nonce() });
    return c.html(html`<main></main>${raw(script)}`);
  });
}
