/** Bytes as base64 (RFC 4648). */

import { TextBuilder } from "../text/strings.ts";

export function toBase64(bytes: Uint8Array): string {
  // Node 20 has no such method.
  const native = (bytes as { toBase64?(): string }).toBase64?.();
  if (native !== undefined) return native;
  const binary = new TextBuilder();
  for (let i = 0; i < bytes.length; i += 4096) {
    binary.add(String.fromCharCode(...bytes.subarray(i, i + 4096)));
  }
  return btoa(binary.toString());
}

/** Throws if `text` is not base64. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
}
