import { stateScriptTag } from "@json-xs/core/state";
import { Eta } from "eta";

const template = '<main></main><%~ it.stateScriptTag(it.state, { id: "state" }) %>';

export function render(state: unknown): string {
  return new Eta().renderString(template, { state, stateScriptTag });
}
