/** Comparing a recipe's route with the route that its framework would have without this package. */

import { deepStrictEqual, ok } from "node:assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";

type Body = string | Uint8Array<ArrayBuffer>;
type Case = [body: Body, headers?: Record<string, string>];

/** Posts a body to one route. */
export type Post = (body: Body, headers: Record<string, string>) => Promise<Response>;

const JSON_TYPE = { "content-type": "application/json" };

export function postingTo(url: string, common?: object): Post {
  return (body, headers) =>
    fetch(url, { method: "POST", body, headers: { ...common, ...headers } });
}

/** Requests that some framework refuses. Most differ from the object `good` in only one fault. */
function doubtfulCases(good: string): Case[] {
  const having = (member: string) => `${good.slice(0, -1)},${member}}`;
  const members = [
    "",
    "a:1",
    "'a':1",
    '"a":1/**/',
    '"a":NaN',
    '"a":01',
    '"a":[1,]',
    '"a":"\t"',
    '"a":"\\x41"',
    '"a":("Date")[0]',
    '"__proto__":{"admin":true}',
    '"a":[{"\\u005f_proto__":null}]',
    '"constructor":{"prototype":{"admin":true}}',
    `"a":"${"x".repeat(200_000)}"`,
    `"a":"${"x".repeat(2_000_000)}"`,
  ];
  const wholes = ["", " ", "1", '"a"', "null", "[]", "{}", good.slice(0, -1), good + good];
  const types = ["text/plain", "text/xml", "application/jsonp", "application/json; charset=latin1"];
  return [
    ...members.map((member): Case => [having(member)]),
    ...wholes.map((whole): Case => [whole]),
    ...types.map((type): Case => [good, { "content-type": type }]),
    [`\ufeff\ufeff\ufeff${good}`],
    [`${good}\0`],
    [Buffer.from(having('"a":"\xff"'), "latin1")],
    [good, { "content-encoding": "gzip" }],
    [good, { "content-encoding": "unknown" }],
    [new Uint8Array(gzipSync(good))],
  ];
}

async function accepts(post: Post, [body, headers]: Case): Promise<boolean> {
  const response = await post(body, { ...JSON_TYPE, ...headers });
  await response.text();
  return response.ok;
}

/** Checks that `ours` takes the object `good`, and that it answers its own answer with itself. */
export async function checkEcho(ours: Post, good: string) {
  const first = await ours(good, JSON_TYPE);
  const answer = await first.text();
  const second = await ours(answer, JSON_TYPE);
  const timeless = (text: string) => text.replace(/"at":".*?"/, "");
  ok(first.ok && second.ok, answer);
  deepStrictEqual(timeless(await second.text()), timeless(answer));
}

/**
 * Checks that `ours` refuses every doubtful request that `stock` refuses. `readJson` makes one
 * exception: it reads a good document that has a byte order mark, or that is in UTF-16.
 */
export async function checkRefusals(stock: Post, ours: Post, good: string, usesReadJson = false) {
  deepStrictEqual([await accepts(stock, [good]), await accepts(ours, [good])], [true, true]);
  const cases = doubtfulCases(good);
  for (const body of [`\ufeff${good}`, Buffer.from(good, "utf16le")]) {
    if (usesReadJson) ok(await accepts(ours, [body]));
    else cases.push([body]);
  }
  const refused: Case[] = [];
  for (const each of cases) if (!await accepts(stock, each)) refused.push(each);
  ok(refused.length > 15);
  const taken: Case[] = [];
  for (const each of refused) if (await accepts(ours, each)) taken.push(each);
  deepStrictEqual(taken, []);
}
