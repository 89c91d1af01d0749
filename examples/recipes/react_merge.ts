/** Puts the state's elements into React's page, and `script` after the first of them. */
export function merge(
  html: ReadableStream<Uint8Array>,
  elements: ReadableStream<string>,
  script: string,
): ReadableStream<Uint8Array> {
  const leaving = new AbortController(), encoder = new TextEncoder();
  const drain = <Chunk>(stream: ReadableStream<Chunk>, write: (chunk: Chunk) => void) =>
    stream.pipeTo(new WritableStream({ write }), { signal: leaving.signal });
  return new ReadableStream({
    async start(page) {
      await Promise.all([
        // Take each chunk at once, even for a slow client, so that no burst is left half read.
        drain(html, (chunk) => page.enqueue(chunk)),
        drain(elements, async (element) => {
          // React writes a whole burst in one task, so a timer runs between two bursts.
          await new Promise((resolve) => setTimeout(resolve));
          page.enqueue(encoder.encode(element + script));
          script = "";
        }),
      ]);
      page.close();
    },
    cancel: (reason) => leaving.abort(reason),
  });
}
