/** A page that inlines awkward data in each form of `@json-xs/core/dump`. */

import { assignScriptTag, inlineJson, jsonDump, jsonScriptTag } from "../dump.ts";
import { fromJson } from "../mod.ts";

/** What the page should receive. */
export const PROFILE: unknown = fromJson(String.raw`{
  "bio": "</ScRiPt><script>window.intruder = 1</script><img src=x onerror='window.intruder = 2'>",
  "trap": "<!-- <script ",
  "tip": "$$ or $& or $'",
  "text": "naïve γέφυρα 😀 \u2028 \ud83d",
  "</script>": "a tag as a key",
  "__proto__": { "admin": true }
}`);

export function formsPage(nonce: string): Response {
  const user = { ...PROFILE as object, passwordHash: "never leaves the server" };
  const options = { skipKeys: ["passwordHash"] };
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>@json-xs/core: data in a page</title>
<style nonce="${nonce}">
  body { font: 15px/1.4 system-ui, sans-serif; max-width: 62rem; margin: 1.5rem auto; padding: 0 1rem }
  h2 { font-size: 1rem; margin: 1rem 0 .25rem }
  pre { margin: 0; padding: .5rem; background: #f3f4f6; white-space: pre-wrap; overflow-wrap: anywhere }
</style>
<h1>What arrived</h1>
<p>The same awkward data, inlined four ways under a strict Content-Security-Policy.
View the source to see each form. The password hash stayed on the server.</p>
<main></main>
<script nonce="${nonce}">window.dumped = ${jsonDump(user, options)};</script>
<script type="application/json" id="inlined">${inlineJson(user, options)}</script>
${jsonScriptTag(user, { ...options, id: "tagged" })}
${assignScriptTag("window.assigned", { ...user, id: 2n ** 63n + 1n }, { ...options, nonce })}
<script nonce="${nonce}">
  const read = (id) => JSON.parse(document.getElementById(id).textContent);
  window.arrived = {
    jsonDump: dumped,
    inlineJson: read("inlined"),
    jsonScriptTag: read("tagged"),
    assignScriptTag: assigned,
  };
  const show = (value) => typeof value === "bigint" ? value + "n" : JSON.stringify(value);
  for (const [form, data] of Object.entries(arrived)) {
    const heading = document.createElement("h2"), lines = document.createElement("pre");
    heading.textContent = form;
    lines.textContent = Object.entries(data).map(([key, value]) => key + ": " + show(value)).join("\\n");
    document.querySelector("main").append(heading, lines);
  }
</script>
<p id="end"><a href="/">Page state</a> carries more than these forms do.</p>
</html>`;
  const policy =
    `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'`;
  return new Response(html, {
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": policy },
  });
}
