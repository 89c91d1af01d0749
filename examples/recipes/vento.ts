import { stateScriptTag } from "@json-xs/core/state";
import vento from "ventojs";

const env = vento({ autoescape: true });
const template = '<main></main>{{ stateScriptTag(state, { id: "state" }) |> safe }}';

export async function render(state: unknown): Promise<string> {
  const { content } = await env.runString(template, { state, stateScriptTag });
  return content;
}
