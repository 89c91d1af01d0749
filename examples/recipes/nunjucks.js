import { stateScriptTag } from "@json-xs/core/state";
import nunjucks from "nunjucks";

// Nunjucks adds `__keywords` to the template's named arguments.
const env = new nunjucks.Environment();
env.addFilter("stateScript", (state, { __keywords, ...options } = {}) => {
  return new nunjucks.runtime.SafeString(stateScriptTag(state, options));
});

export function render(state) {
  return env.renderString('<main></main>{{ state | stateScript(id="state") }}', { state });
}
