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

/** Drops a `<think>` block, the text before the first bracket, and all from a closing fence on. */
function withoutWrapping(): TransformStream<string, string> {
  let place: "before" | "inside" | "after" = "before", held = "";
  return new TransformStream({
    transform(delta, output) {
      if (place === "after") return;
      held += delta;
      if (place === "before") {
        const head = /[[{]/.test(delta) &&
          /^(\s*<think>.*?<\/think>|(?!\s*<))[^[{]*(?=[[{])/s.exec(held);
        if (!head) return;
        [place, held] = ["inside", held.slice(head[0].length)];
      }
      // No JSON string holds a raw line feed, so this is never part of the data.
      const [json, ...rest] = held.split("\n`");
      if (rest.length > 0) place = "after";
      output.enqueue(json!);
      held = held.endsWith("\n") ? "\n" : "";
    },
  });
}
