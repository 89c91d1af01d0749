import type { Tags } from "@json-xs/core";
import { parseState } from "@json-xs/core/state";
import { useSuspenseQuery } from "@tanstack/react-query";
import { Decimal } from "decimal.js";
import { type ReactNode, Suspense } from "react";

export type Product = { id: bigint; price: Decimal; stock: Map<string, number> };
export type Review = { text: string; at: Date };

export const tags: Tags = {
  Decimal: { is: Decimal.isDecimal, freeze: (d) => [d.toString()], thaw: (s) => new Decimal(s) },
};

/** The browser fetches a query from a route that answers with `stringifyState(data, { tags })`. */
function useData<Data>(name: string): Data {
  const queryFn = async (): Promise<Data> => {
    const response = await fetch(`/api/${name}`);
    if (!response.ok) throw new Error(`The server answered ${response.status}`);
    return parseState(await response.text(), { tags }) as Data;
  };
  return useSuspenseQuery({ queryKey: [name], queryFn, staleTime: 60_000 }).data;
}

function Reviews(): ReactNode {
  const reviews = useData<Review[]>("reviews");
  return reviews.map(({ text, at }, i) => <p key={i} title={at.toISOString()}>{text}</p>);
}

export function App(): ReactNode {
  const { id, price, stock } = useData<Product>("product");
  return (
    <html>
      <body>
        <h1>{`Product ${id} costs ${price.toFixed(2)}`}</h1>
        <ul>{[...stock].map(([shop, count]) => <li key={shop} title={shop}>{count}</li>)}</ul>
        <Suspense fallback="Loading the reviews">
          <Reviews />
        </Suspense>
      </body>
    </html>
  );
}
