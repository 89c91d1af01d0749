/** What the rows of the benchmark are made of. */

import type { Document } from "../support/documents.ts";

/** One job on one document. */
export interface Contest {
  ours(): unknown;
  peers: Record<string, () => unknown>;
  /** Turns a result into what must be equal for all contestants. The default is the result. */
  meaning?(result: unknown, contestant: string): unknown;
  /** The same job for JSON::XS: a mode of json_xs.pl, and its input. */
  perl?: { mode: string; input: Uint8Array };
}

export interface Row {
  name: string;
  /** Its own documents, in place of the common ones. */
  documents?: Document[];
  /** The contest for a document, unless the row does not apply to it. */
  contest(text: string): Contest | undefined;
}

export const OURS = "@json-xs/core";

export function groupName(row: Row, document: string): string {
  return `${row.name}, ${document}`;
}

export const parsed = (result: unknown): unknown => JSON.parse(result as string);
export const evaluated = (result: unknown): unknown => (0, eval)(`(${result})`);
