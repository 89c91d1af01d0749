/** A rule for `deno lint`: in `lib/`, one statement declares one name and changes one thing. */

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const LIB = fileURLToPath(new URL("../lib/", import.meta.url));

type Change = Deno.lint.AssignmentExpression | Deno.lint.UpdateExpression;

/** The places in which a change is the whole work of a statement, or of a callback. */
const OWN_PLACES = ["ExpressionStatement", "ArrowFunctionExpression"];

function standsAlone(node: Change): boolean {
  const { parent } = node;
  if (parent.type === "ForStatement") return parent.test?.range[0] !== node.range[0];
  // `return this.#cached ??= make()` is the usual way to make a value once.
  if (parent.type === "ReturnStatement") return node.operator === "??=" || node.operator === "||=";
  return OWN_PLACES.includes(parent.type);
}

function create(context: Deno.lint.RuleContext): Deno.lint.LintVisitor {
  if (!resolve(context.filename).startsWith(LIB)) return {};
  function checkChange(node: Change): void {
    if (!standsAlone(node)) context.report({ node, message: "Give this change its own statement" });
  }
  return {
    VariableDeclaration(node): void {
      if (node.declarations.length > 1) context.report({ node, message: "Declare one name here" });
    },
    AssignmentExpression: checkChange,
    UpdateExpression: checkChange,
  };
}

const plugin: Deno.lint.Plugin = { name: "json-xs", rules: { "one-thing": { create } } };
export default plugin;
