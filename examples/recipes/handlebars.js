import { stateScriptTag } from "@json-xs/core/state";
import Handlebars from "handlebars";

// The last argument is Handlebars's own, and its `hash` holds the template's named arguments.
Handlebars.registerHelper("stateScript", (state, { hash }) => {
  return new Handlebars.SafeString(stateScriptTag(state, hash));
});

export const render = Handlebars.compile('<main></main>{{stateScript state id="state"}}');
