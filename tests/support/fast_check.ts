/** This is apart from `npm.ts`, since many test files need it and each loads its imports anew. */

export * as fc from "npm:fast-check@5.0.1";
