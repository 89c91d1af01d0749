import { stringifyState } from "@json-xs/core/state";
import type { VNode } from "preact";

export function State({ state }: { state: unknown }): VNode {
  const json = { __html: stringifyState(state) };
  return <script type="application/json" id="state" dangerouslySetInnerHTML={json} />;
}
