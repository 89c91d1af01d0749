/** Runs `work`, and reads a character of a string result, so that the engine must join its parts. */
export function use(work: () => unknown): void {
  const result = work();
  if (typeof result === "string") result.charCodeAt(result.length >> 1);
}
