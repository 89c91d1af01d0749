import { assignScriptTag } from "@json-xs/core/dump";

export function render(state: unknown, nonce: string): string {
  return `<main></main>${assignScriptTag("window.state", state, { nonce })}`;
}
