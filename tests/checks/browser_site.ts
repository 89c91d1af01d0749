/** A small site on loopback, whose pages import the packed library as an application does. */

import { serving } from "../support/loopback.ts";
import { moduleServer } from "../support/package.ts";

/** What a path answers: the markup of a page, or any response. */
export type Route = (request: Request) => string | Response | Promise<string | Response>;

/** The path at which an entry such as `"./state"` is served, by the tarball's own `exports`. */
export function entryPath(packed: string, entry: string): string {
  const { exports } = JSON.parse(Deno.readTextFileSync(`${packed}/package.json`));
  return (exports[entry].import ?? exports[entry].default).slice(1);
}

/** Runs `work` with the URL of the site. `packed` is the folder of the unpacked tarball. */
export function withSite<T>(
  packed: string,
  routes: Record<string, Route>,
  work: (url: string) => Promise<T>,
): Promise<T> {
  const modules = moduleServer(packed);
  return serving(async (request) => {
    const answer = await routes[new URL(request.url).pathname]?.(request) ?? modules(request);
    if (typeof answer !== "string") return answer;
    return new Response(answer, { headers: { "content-type": "text/html; charset=utf-8" } });
  }, work);
}

/** A route that serves a script. */
export function script(source: string): Route {
  return () => new Response(source, { headers: { "content-type": "text/javascript" } });
}
