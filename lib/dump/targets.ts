/** The targets: each says who will read the text, and so which escapes the text needs. */

import * as Advice from "../errors/advice.ts";
import { SLASH } from "../text/chars.ts";
import type { Place } from "../encode/place.ts";
import {
  ATTRIBUTE_SENSITIVE,
  disturbsScript,
  HTML_SENSITIVE,
  LINE_SEPARATORS,
  type Profile,
  splitTags,
} from "../escape.ts";
import type { Target } from "./dialect.ts";
import { wrapper } from "./wrap.ts";
import { engineJson } from "../text/engine_json.ts";

function unsafe(place: Place, problem: string): Error {
  return place.error(
    "unsafe",
    `the text from handleUnknownTypes ${problem}`,
    Advice.ESCAPE_IN_HANDLER,
  );
}

/** The target of `jsonDump`: an expression inside a `<script>`. */
export const SCRIPT: Target = {
  script: true,
  escapes: { also: LINE_SEPARATORS, splitTags },
  isSpecial: (key) => key === "__proto__" || splitTags(key) !== key,
  wrapper,
  admit(text, place) {
    if (disturbsScript(text)) throw unsafe(place, "could end or disturb a <script>");
    return text;
  },
};

/** The target under `noTagSplitting`: a JSON parser, outside any page. */
export const PARSER: Target = {
  script: false,
  escapes: { also: LINE_SEPARATORS },
  wrapper,
  admit: (text) => text,
};

/** The target of `assignScriptTag`: an expression in a page that `String.replace` may assemble. */
export const SCRIPT_IN_PAGE: Target = {
  script: true,
  escapes: { also: HTML_SENSITIVE },
  isSpecial: (key) => key === "__proto__",
  admit(text, place, profile) {
    if (/\$[$&'`<\d]/.test(text)) throw unsafe(place, 'has a "$" that String.replace expands');
    return SCRIPT.admit(text, place, profile);
  },
};

function admitJson(text: string, place: Place, profile: Profile): string {
  try {
    engineJson.parse(text);
  } catch {
    throw place.error(
      "unsafe",
      "the text from handleUnknownTypes is not JSON",
      Advice.SCRIPT_TAKES_IT,
    );
  }
  // Text from `dumper.dump` has the escapes already. Only that of a slash would be added twice.
  const escapesSlash = profile.plain[SLASH] === 0 && text.includes("\\/");
  return profile.finish(
    escapesSlash ? text.replace(/\\(?:(\/)|.)/g, (all, slash) => slash ?? all) : text,
  );
}

/** The target of `inlineJson`: valid JSON in a page. */
export const JSON_IN_PAGE: Target = {
  script: false,
  escapes: { also: HTML_SENSITIVE },
  admit: admitJson,
};

/** The target of `jsonAttribute`: valid JSON between the apostrophes of an attribute. */
export const JSON_IN_ATTRIBUTE: Target = {
  script: false,
  escapes: { also: ATTRIBUTE_SENSITIVE },
  admit: admitJson,
};
