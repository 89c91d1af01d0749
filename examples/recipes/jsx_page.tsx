import { inlineJson } from "@json-xs/core/dump";
import type { VNode } from "preact";
import { renderToString } from "preact-render-to-string";

type JsonProps = { data: unknown; type: string; id?: string; nonce?: string };

function Json({ data, ...attributes }: JsonProps): VNode {
  const html = { __html: inlineJson(data, { strict: true, quoteBigints: true }) };
  return <script {...attributes} dangerouslySetInnerHTML={html} />;
}

export function respond(product: { id: bigint; name: string }): Response {
  const nonce = crypto.randomUUID();
  const linkedData = { "@context": "https://schema.org", "@type": "Product", name: product.name };
  const page = (
    <html>
      <head>
        <title>{product.name}</title>
        <Json type="application/ld+json" data={linkedData} />
        <Json type="importmap" nonce={nonce} data={{ imports: { cart: "/cart.js" } }} />
        <script type="module" nonce={nonce} src="/main.js" />
      </head>
      <body>
        <Json type="application/json" id="product" data={product} />
      </body>
    </html>
  );
  return new Response(`<!doctype html>${renderToString(page)}`, {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": `script-src 'nonce-${nonce}'`,
    },
  });
}
