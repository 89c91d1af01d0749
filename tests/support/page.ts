/** Reading a page as a browser does. */

import { assertEquals } from "@std/assert";
import { parse5 } from "./npm.ts";

interface Node {
  nodeName: string;
  value?: string;
  attrs?: { name: string; value: string }[];
  childNodes?: Node[];
}

function elements(node: Node): Node[] {
  return (node.childNodes ?? []).flatMap((child) => child.attrs ? [child, ...elements(child)] : []);
}

const textOf = (node: Node) => node.childNodes!.map((child) => child.value).join("");

const attributesOf = (node: Node) =>
  Object.fromEntries(node.attrs!.map(({ name, value }) => [name, value]));

/** The text and the attributes of each element in `html`. */
export function elementsIn(html: string) {
  return elements(parse5.parseFragment(html) as Node)
    .map((node) => ({ source: textOf(node), attributes: attributesOf(node) }));
}

/**
 * The only element in `html`, which must have this name. The page is assembled with
 * `String.replace`, sent as UTF-8 and parsed, and must lose nothing after the element.
 */
function elementIn(
  name: string,
  html: string,
  assemble = (page: string) => page.replace("@", html),
) {
  const sent = new TextDecoder().decode(new TextEncoder().encode(assemble("<p>a</p>@<p>z</p>")));
  const found = elements(parse5.parseFragment(sent) as Node);
  assertEquals(found.map((node) => node.nodeName), ["p", name, "p"]);
  assertEquals([textOf(found[0]!), textOf(found[2]!)], ["a", "z"]);
  return { source: textOf(found[1]!), attributes: attributesOf(found[1]!) };
}

/** The only script in `html`. */
export function scriptIn(html: string, assemble?: (page: string) => string) {
  return elementIn("script", html, assemble);
}

/** The attributes of an element whose start tag holds `html`. */
export function attributesIn(html: string): Record<string, string> {
  const { source, attributes } = elementIn("div", `<div ${html}>text</div>`);
  assertEquals(source, "text");
  return attributes;
}

/** What `source` assigns to `window.state`. */
export function stateAfter(source: string): unknown {
  const window: { state?: unknown } = {};
  new Function("window", source)(window);
  return window.state;
}
