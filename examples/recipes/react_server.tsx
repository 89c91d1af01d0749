import { stateScriptStream } from "@json-xs/core/state";
import { dehydrate, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { renderToReadableStream } from "react-dom/server";
import { App, type Product, type Review, tags } from "./react_app.tsx";
import { merge } from "./react_merge.ts";

export async function respond(
  loadProduct: () => Promise<Product>,
  loadReviews: () => Promise<Review[]>,
): Promise<Response> {
  // The page waits for the product, and the reviews follow when they are ready.
  const client = new QueryClient();
  client.query({ queryKey: ["reviews"], queryFn: loadReviews }).catch(console.error);
  await client.query({ queryKey: ["product"], queryFn: loadProduct });

  const nonce = crypto.randomUUID(), signal = AbortSignal.timeout(10_000);
  const state = dehydrate(client, {
    shouldDehydrateQuery: ({ state }) => state.status !== "error",
  });
  const elements = stateScriptStream(state, { id: "state", tags, signal });
  const html = await renderToReadableStream(
    <QueryClientProvider client={client}>
      <App />
    </QueryClientProvider>,
    { nonce, signal },
  );
  const script = `<script type="module" async nonce="${nonce}" src="/client.js"></script>`;
  return new Response(merge(html, elements, script), {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": `script-src 'nonce-${nonce}'`,
    },
  });
}
