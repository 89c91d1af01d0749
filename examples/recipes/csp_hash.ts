import { jsonDump } from "@json-xs/core/dump";

/** A page whose policy allows the site's script files, and this one inline script. */
export async function respond(state: unknown): Promise<Response> {
  const source = `window.state = ${jsonDump(state)};`;
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(source));
  const hash = btoa(String.fromCharCode(...new Uint8Array(digest)));
  return new Response(`<!doctype html><main></main><script>${source}</script>`, {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": `script-src 'self' 'sha256-${hash}'`,
    },
  });
}
