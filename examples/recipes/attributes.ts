import { jsonAttribute } from "@json-xs/core/dump";

export interface Product {
  id: bigint;
  name: string;
  reviews: string[];
}

/** Alpine shows the product, and htmx posts its id and name and appends the answer to `#cart`. */
export function productCard({ id, name, reviews }: Product): string {
  const data = jsonAttribute("x-data", { name, reviews });
  const values = jsonAttribute("hx-vals", { id, name }, { quoteBigints: true });
  return `<article ${data}>
    <h2 x-text="name"></h2>
    <template x-for="review in reviews"><p x-text="review"></p></template>
    <button hx-post="/cart" hx-target="#cart" hx-swap="beforeend" ${values}>Add to cart</button>
  </article>`;
}
