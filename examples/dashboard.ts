// deno-lint-ignore-file no-import-prefix
/** A page that renders at once and fills in its slow parts, and the state that its link fetches. */

import { Decimal } from "npm:decimal.js@10.6.0";
import { stateScriptStream, streamState } from "../lib/state/mod.ts";

const STYLE = `
  body { font: 15px/1.4 system-ui, sans-serif; max-width: 44rem; margin: 1.5rem auto; padding: 0 1rem }
  h2 { font-size: 1rem; margin: 1.25rem 0 .25rem }
  section { padding: .5rem .75rem; background: #f3f4f6; white-space: pre-wrap }`;

function later<Value>(milliseconds: number, make: () => Value): Promise<Value> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds)).then(make);
}

function loadState(): unknown {
  const user = {
    id: 2n ** 63n + 1n,
    name: "Ann </script>",
    joined: new Date("2024-02-29T09:30:00Z"),
    roles: new Set(["author", "editor"]),
    passwordHash: "never leaves the server",
  };
  return {
    user,
    orders: later(800, () =>
      new Map([
        [1041, { buyer: user, item: "A teapot", at: new Date("2026-03-01T12:00:00Z") }],
        [1187, { buyer: user, item: "Two cups", at: new Date("2026-04-15T08:15:00Z") }],
      ])),
    offers: later(400, () => {
      throw new Error("The offers database at db.internal is down");
    }),
  };
}

/** The invoice's total is slow, and its forecast is so slow that the deadline ends the wait. */
export function nextState(): Response {
  const invoice = {
    month: new Date("2026-04-01T00:00:00Z"),
    total: later(300, () => new Decimal("12345678901234567.89")),
    forecast: new Promise(() => {}),
  };
  const body = streamState(invoice, {
    tags: { Decimal: { is: Decimal.isDecimal, freeze: (amount) => [amount.toString()] } },
    signal: AbortSignal.timeout(1000),
    onError: (error) =>
      error instanceof DOMException && error.name === "TimeoutError"
        ? new Error("It took too long")
        : undefined,
  });
  return new Response(body, { headers: { "content-type": "application/x-ndjson" } });
}

export function dashboardPage(nonce: string): Response {
  const state = stateScriptStream(loadState(), { id: "state", skipKeys: ["passwordHash"] });
  let first = true;
  const html = new TransformStream<string, string>({
    start: (page) =>
      page.enqueue(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>@json-xs/core: page state</title>
<style nonce="${nonce}">${STYLE}</style>
<h1>Page state</h1>
<p>No inline script may run here. <a href="/forms">The other forms</a> have a page of their own.</p>
<h2>User</h2><section id="user"></section>
<h2>Orders, which are slow</h2><section id="orders">Loading...</section>
<h2>Offers, which fail</h2><section id="offers">Loading...</section>
<h2><a id="next" href="/next">Load the invoice</a></h2>
<section id="total">Not loaded</section><section id="forecast"></section>
`),
    transform(element, page) {
      // The script comes after the first element, and is async so as not to wait for the rest.
      page.enqueue(
        first
          ? element + '<script type="module" async src="/examples/client.js"></script>'
          : element,
      );
      first = false;
    },
  });
  const policy =
    `default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'nonce-${nonce}'; base-uri 'none'`;
  return new Response(state.pipeThrough(html).pipeThrough(new TextEncoderStream()), {
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": policy },
  });
}
