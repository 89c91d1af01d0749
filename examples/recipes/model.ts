import { fromJson, JsonDecodeStream } from "@json-xs/core";
import { EventSourceParserStream } from "eventsource-parser/stream";
import { z } from "zod";

// Each provider has its own shape of event.
const Event = z.object({ delta: z.string().optional() });

/** Gives the answer so far, each time that it grows. One that is cut off ends in an error. */
export function answerSoFar(response: Response): ReadableStream<unknown> {
  if (!response.ok || !response.body) throw new Error(`The model answered ${response.status}`);
  const deltas = new TransformStream<{ data: string }, string>({
    transform({ data }, output) {
      if (data !== "[DONE]") output.enqueue(Event.parse(fromJson(data)).delta ?? "");
    },
  });
  return response.body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .pipeThrough(deltas)
    .pipeThrough(withoutWrapping())
    .pipeThrough(new JsonDecodeStream({ format: "partial", maxSize: 1_000_000 }));
}

/** The JSON begins at once or after an opening fence. A `<think>` block may come first. */
const BEFORE_JSON = /^\s*(<think>.*?<\/think>\s*)?((?=[[{])|(?!\s*<think>).*?`{3}\w*\s*\n)/s;

function withoutWrapping(): TransformStream<string, string> {
  let place: "before" | "inside" | "after" = "before", held = "";
  return new TransformStream({
    transform(delta, output) {
      held += delta;
      const head = place === "before" && /[[{\n]/.test(delta) && BEFORE_JSON.exec(held);
      if (head) [place, held] = ["inside", held.slice(head[0].length)];
      if (place !== "inside") return;
      // No JSON string holds a raw line feed, so a fence that follows one is not data.
      const end = /\n\s*(`|$)/.exec(held), length = end?.index ?? held.length;
      output.enqueue(held.slice(0, length));
      held = held.slice(length);
      if (end?.[1]) place = "after";
    },
    flush() {
      if (place === "before") throw new Error("The answer has no JSON");
      if (/`{3}.*`{3}|<\/think>/s.test(held)) throw new Error("The answer has a second part");
    },
  });
}
