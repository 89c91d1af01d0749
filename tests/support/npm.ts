/** Test-only packages. They stay out of deno.json, so that using the library downloads nothing. */

export * as fc from "npm:fast-check@5.0.1";
export * as parse5 from "npm:parse5@8.1.1";
