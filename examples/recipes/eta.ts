import { jsonScriptTag } from "@json-xs/core/dump";
import { Eta } from "eta";

const template = '<main></main><%~ it.jsonScriptTag(it.state, { id: "state" }) %>';

export function render(state: unknown): string {
  return new Eta().renderString(template, { state, jsonScriptTag });
}
