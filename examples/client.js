/** The dashboard's script. An application would bundle it, and import "@json-xs/core/state". */

import { readState } from "../lib/state/page.ts";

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
