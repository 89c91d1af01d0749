import { inlineJson } from "@json-xs/core/dump";
import type { VNode } from "preact";

export function State({ state }: { state: unknown }): VNode {
  const json = { __html: inlineJson(state) };
  return <script type="application/json" id="state" dangerouslySetInnerHTML={json} />;
}
