import { parseStateStream, readState } from "@json-xs/core/state";

const show = (text) => document.querySelector("main").textContent = text;
const showError = (error) => show(error.message);

async function render({ title, comments }) {
  show(`${title}: loading`);
  show(`${title}: ${(await comments).join(", ")}`);
}

document.querySelector("a").addEventListener("click", (event) => {
  event.preventDefault();
  fetch(event.currentTarget.href, { headers: { accept: "application/x-ndjson" } })
    .then(({ body }) => parseStateStream(body)).then(render).catch(showError);
});
render(readState("state")).catch(showError);
