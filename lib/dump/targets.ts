/** The readers that the dumper and the HTML helpers write for. */

import type { Context } from "../encode/dialect.ts";
import { disturbsScript, HTML_SENSITIVE, LINE_SEPARATORS, splitTags } from "../escape.ts";
import type { Target } from "./dialect.ts";
import { wrapper } from "./wrap.ts";

function unsafe(context: Context, problem: string): Error {
  const advice = "write strings with dumper.jsEscape or dumper.dump";
  return context.error("unsafe", `the text from handleUnknownTypes ${problem}`, advice);
}

/** `jsonDump`'s: an expression inside a `<script>`. */
export const SCRIPT: Target = {
  script: true,
  escapes: { also: LINE_SEPARATORS, splitTags },
  isSpecial: (key) => key === "__proto__" || splitTags(key) !== key,
  wrapper,
  admit(text, context) {
    if (disturbsScript(text)) throw unsafe(context, "could end or disturb a <script>");
    return text;
  },
};

/** `noTagSplitting`'s: a JSON parser, outside any page. */
export const PARSER: Target = {
  script: false,
  escapes: { also: LINE_SEPARATORS },
  wrapper,
  admit: (text) => text,
};

/** `assignScriptTag`'s: an expression in a page that `String.replace` may assemble. */
export const SCRIPT_IN_PAGE: Target = {
  script: true,
  escapes: { also: HTML_SENSITIVE },
  isSpecial: (key) => key === "__proto__",
  admit(text, context, profile) {
    if (/\$[$&'`<\d]/.test(text)) throw unsafe(context, 'has a "$" that String.replace expands');
    return SCRIPT.admit(text, context, profile);
  },
};

/** `inlineJson`'s: valid JSON in a page. */
export const JSON_IN_PAGE: Target = {
  script: false,
  escapes: { also: HTML_SENSITIVE },
  admit(text, context, profile) {
    try {
      JSON.parse(text);
    } catch {
      const advice = "assignScriptTag takes JavaScript";
      throw context.error("unsafe", "the text from handleUnknownTypes is not JSON", advice);
    }
    return profile.finish(text);
  },
};
