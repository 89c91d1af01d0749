/** The documents that the benchmarks run on: generated shapes, and real ones from npm or a folder. */

import { Random } from "../../tests/support/random.ts";

/** A named JSON text. */
export interface Document {
  name: string;
  text: string;
}

const LATIN = "river stone market yellow window quiet garden bridge ticket north".split(" ");
const OTHER = "東京 данные γέφυρα 서울 مدينة naïve 天気予報 😀 окно ありがとう".split(" ");

function words(random: Random, from: string[], count: number): string {
  return Array.from({ length: count }, () => random.pick(from)).join(" ");
}

/** One row of a typical API response. */
export function record(random: Random, id: number): Record<string, unknown> {
  return {
    id,
    name: words(random, LATIN, 2),
    email: `${random.pick(LATIN)}${id}@example.com`,
    active: random.below(2) === 0,
    balance: random.below(1e6) / 100,
    tags: words(random, LATIN, 1 + random.below(4)).split(" "),
    address: { street: words(random, LATIN, 3), zip: String(10000 + random.below(9e4)) },
    note: random.below(3) === 0 ? null : words(random, LATIN, 8),
  };
}

/** Rows as a database driver gives them: ten fields, with one or two dates. */
export function databaseRows(count: number, bigIds = false): Record<string, unknown>[] {
  const random = new Random(3), date = (): Date => new Date(1.5e12 + random.below(3e11));
  return times(count, (id) => ({
    id: bigIds ? 2n ** 60n + BigInt(random.below(2 ** 32)) * 1001n : id,
    name: words(random, LATIN, 2),
    email: `${random.pick(LATIN)}${id}@example.com`,
    passwordHash: random.below(2 ** 32).toString(16),
    active: random.below(2) === 0,
    balance: random.below(1e6) / 100,
    visits: random.below(500),
    note: random.below(3) === 0 ? null : words(random, LATIN, 5),
    createdAt: date(),
    updatedAt: random.below(2) === 0 ? null : date(),
  }));
}

/** The documents of the rows that work on such records. Each text is a count. */
export const RECORD_SETS: Document[] = [5, 100, 2000].map((count) => ({
  name: `${count} rows`,
  text: String(count),
}));

function markup(random: Random): string {
  const link = `<a href="/p?id=${random.below(1e4)}&amp;x=1">${words(random, LATIN, 2)}</a>`;
  const extra = random.pick(["", "", "<!-- teaser -->", "<script>track($id)</script>"]);
  return `<p class="lead">${words(random, LATIN, 9)} ${link}</p>\n${extra}`;
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** The data of a page of posts, whose bodies have markup, apostrophes and line feeds. */
export function pageOfPosts(count: number): unknown {
  const random = new Random(4);
  const posts = times(count, (id) => ({
    id,
    title: `${random.pick(LATIN)}'s ${words(random, LATIN, 4)}`,
    author: { name: words(random, LATIN, 2), email: `${random.pick(LATIN)}@example.com` },
    tags: words(random, LATIN, 3).split(" "),
    likes: random.below(500),
    body: times(4, () => markup(random)).join(""),
  }));
  return { title: "Latest posts", page: 1, posts };
}

/** The short message of the speed table in JSON::XS's manual. */
export const SHORT_MESSAGE =
  '{"method": "handleMessage", "params": ["user1", "we were just talking"], "id": null, ' +
  '"array":[1,11,234,-5,1e5,1e7, 1, 0]}';

/**
 * A stand-in for the long message of that table, which the manual describes but does not print:
 * about 18 KB of results from a search for local businesses.
 */
export function longMessage(): string {
  const random = new Random(5);
  const results = times(32, () => {
    const id = String(1e7 + random.below(9e7));
    return {
      id,
      title: words(random, LATIN, 3),
      address: `${random.below(2000)} ${words(random, LATIN, 2)}`,
      city: random.pick(LATIN),
      phone: `(408) 555-0${100 + random.below(100)}`,
      latitude: random.below(9e7) / 1e6,
      longitude: -random.below(18e7) / 1e6,
      rating: {
        average: random.below(11) / 2,
        reviews: random.below(90),
        lastReview: words(random, LATIN, 20),
      },
      url: `https://local.example.com/details?id=${id}`,
      mapUrl: `https://maps.example.com/map?id=${id}&zoom=14`,
      categories: times(3, () => ({ id: random.below(1e8), name: random.pick(LATIN) })),
    };
  });
  return JSON.stringify({ available: 412, returned: results.length, first: 1, results });
}

const SHAPES: Record<string, (random: Random, scale: number) => unknown> = {
  message: () => ({
    type: "move",
    id: 48213,
    user: "river",
    to: [12, 7.5],
    ok: true,
    text: "meet at the north bridge",
  }),
  records: (random, scale) => times(2000 * scale, (id) => record(random, id)),
  dictionary: (random, scale) =>
    Object.fromEntries(times(5000 * scale, (index) => [
      `${random.pick(LATIN)}.${random.below(1e9).toString(36)}`,
      index % 2 ? words(random, LATIN, 3) : random.below(1e5),
    ])),
  "non-ASCII": (random, scale) =>
    times(
      1000 * scale,
      (id) => ({ id, title: words(random, OTHER, 4), body: words(random, OTHER, 40) }),
    ),
  html: (random, scale) =>
    times(500 * scale, (id) => ({ id, html: times(4, () => markup(random)).join("") })),
  catalogue: (random, scale) =>
    Object.fromEntries(times(2500 * scale, () => [
      `${random.pick(LATIN)}/${random.pick(LATIN)}-${random.below(1e6).toString(36)}`,
      Object.fromEntries(times(1 + random.below(4), () => [
        random.pick(LATIN),
        random.pick([random.pick(LATIN), true, [random.pick(LATIN)]]),
      ])),
    ])),
  "small records": (random, scale) =>
    times(
      5000 * scale,
      (id) => ({ id, to: random.below(1e4), text: random.pick([...LATIN, ":)"]) }),
    ),
  prose: (random, scale) =>
    times(
      60 * scale,
      (id) => ({ id, text: words(random, OTHER, 600) + (id % 8 ? "" : " <b>Q&A</b> $5") }),
    ),
  "mostly ASCII": (random, scale) =>
    times(
      800 * scale,
      (id) => ({ id, text: words(random, LATIN, 40) + (id % 20 ? "." : " — “so”") }),
    ),
  floats: (random, scale) =>
    times(10000 * scale, () => [random.next() * 360 - 180, random.next() * 180 - 90]),
};

/** The generated shapes, at a share of their full size. */
export function generateDocuments(scale: number): Document[] {
  return Object.entries(SHAPES).map(([name, make]) => ({
    name,
    text: JSON.stringify(make(new Random(1), scale)),
  }));
}

/** Data packages on npm, by the name that their document gets. */
const PACKAGES = {
  "mime-db": "npm:mime-db@1.54.0/db.json",
  countries: "npm:world-countries@5.1.0/countries.json",
  atlas: "npm:world-atlas@2.0.2/countries-110m.json",
  emoji: "npm:unicode-emoji-json@0.9.0/data-by-emoji.json",
};

/** The generated shapes, the packages' documents, and then every `.json` file in `folder`. */
export async function loadDocuments(folder?: string): Promise<Document[]> {
  const documents = generateDocuments(1);
  for (const [name, specifier] of Object.entries(PACKAGES)) {
    const module = await import(specifier, { with: { type: "json" } });
    documents.push({ name, text: JSON.stringify(module.default) });
  }
  const names = folder ? [...Deno.readDirSync(folder)].map((entry) => entry.name).sort() : [];
  for (const name of names.filter((name) => name.endsWith(".json"))) {
    documents.push({ name, text: Deno.readTextFileSync(`${folder}/${name}`) });
  }
  return documents;
}
