/** The dashboard's script. An application would bundle it, and import "@json-xs/core/state". */

import { parseStateStream } from "../lib/state/read/body.ts";
import { readState } from "../lib/state/read/page.ts";

const { user, orders, offers } = readState("state");
const day = (date) => date.toISOString().slice(0, 10);

function show(id, text) {
  document.getElementById(id).textContent = text;
}

function showOrders(all) {
  const lines = [...all].map(([number, { item, at, buyer }]) =>
    `${number}: ${item}, ${day(at)}, bought by ${
      buyer === user ? "the same user object" : "a copy"
    }`
  );
  show("orders", lines.join("\n"));
}

show(
  "user",
  `${user.name}, id ${user.id}\nJoined ${day(user.joined)} as ${[...user.roles].join(" and ")}`,
);
orders.then(showOrders, (error) => show("orders", error.message));
offers.catch((error) => show("offers", error.message));

async function showInvoice(url) {
  const [{ body }, { Decimal }] = await Promise.all([
    fetch(url),
    import(new URL("/decimal.mjs", url)),
  ]);
  const tags = { Decimal: { thaw: (text) => new Decimal(text) } };
  const { month, total, forecast } = await parseStateStream(body, { tags });
  show("total", `From ${day(month)}: adding up...`);
  show("forecast", "Forecast: waiting...");
  forecast.catch((error) => show("forecast", `Forecast: ${error.message}`));
  show("total", `From ${day(month)}: ${(await total).plus("0.01").toFixed(2)} with a cent's fee`);
}

document.getElementById("next").addEventListener("click", (event) => {
  event.preventDefault();
  showInvoice(event.target.href).catch((error) => show("total", error.message));
});
