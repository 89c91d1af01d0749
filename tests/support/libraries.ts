// deno-lint-ignore-file no-import-prefix
/** Real objects of other libraries, as their users hold them. */

import { Readable } from "node:stream";
import { PGlite } from "npm:@electric-sql/pglite@0.6.3";
import { PGLiteSocketServer } from "npm:@electric-sql/pglite-socket@0.3.4";
import axios from "npm:axios@1.22.0";
import Bluebird from "npm:bluebird@3.7.2";
import { Binary, Decimal128, Long, ObjectId } from "npm:bson@7.4.0";
import { integer, pgTable } from "npm:drizzle-orm@0.45.4/pg-core";
import { drizzle } from "npm:drizzle-orm@0.45.4/pg-proxy";
import { DateTime } from "npm:luxon@3.7.2";
import { observable } from "npm:mobx@7.1.8";
import postgres from "npm:postgres@4.3.0";
import { reactive } from "npm:vue@3.5.48";
import type { Tags } from "../../mod.ts";
import { serving } from "./loopback.ts";
import { Decimal } from "./npm.ts";

export { Bluebird };

export const LIBRARY_TAGS: Tags = {
  Decimal: {
    is: Decimal.isDecimal,
    freeze: (d) => [d.toString()],
    thaw: (text) => new Decimal(text),
  },
  ObjectId: {
    is: (value) => value instanceof ObjectId,
    freeze: (id: ObjectId) => [id.toHexString()],
    thaw: (hex: string) => new ObjectId(hex),
  },
  DateTime: {
    is: DateTime.isDateTime,
    freeze: (time: { toISO(): string }) => [time.toISO()],
    thaw: (text) => DateTime.fromISO(text, { setZone: true }),
  },
  AxiosError: {
    is: axios.isAxiosError,
    freeze: (error: { status: number }) => [error.status],
    thaw: Number,
  },
};

/** What postgres.js gets from a real PostgreSQL, which is PGlite behind a socket on loopback. */
async function postgresResult(): Promise<object> {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: "127.0.0.1", port: 0 });
  await server.start();
  const sql = postgres(`postgres://postgres@${server.getServerConn()}/postgres`, { max: 1 });
  try {
    return await sql`select 1 as id, 'hunter2' as password`;
  } finally {
    await sql.end();
    await server.stop();
    await db.close();
  }
}

/** The error for a real 500. What differs from run to run, or is long, is taken out of it. */
async function axiosError(): Promise<object> {
  const error = await serving(
    () => new Response("hunter2", { status: 500 }),
    (url) => axios.get(url, { adapter: "fetch" }).catch((error) => error),
  );
  return Object.assign(error, { stack: "stack", config: { method: error.config.method } });
}

/** A way to make each object, since a stream can be read only once. */
export async function libraryObjects(): Promise<Record<string, () => unknown>> {
  const rows = await postgresResult(), failure = await axiosError();
  const users = pgTable("users", { id: integer() });
  const database = drizzle(() => Promise.resolve({ rows: [[1], [2]] }));
  const user = () => ({ id: 1, password: "hunter2" });
  return {
    "decimal.js": () => new Decimal("0.10000000000000000001"),
    "bson's ObjectId": () => new ObjectId("507f1f77bcf86cd799439011"),
    "bson's Decimal128": () => new Decimal128("1.10"),
    "bson's Binary": () => new Binary(Uint8Array.of(1, 2)),
    "bson's Long": () => Long.fromInt(5),
    "Luxon": () => DateTime.fromMillis(0, { zone: "UTC+2" }),
    "Bluebird": () => Bluebird.resolve([user()]),
    "a Drizzle query": () => database.select().from(users),
    "postgres.js's result": () => rows,
    "a MobX object": () => observable({ ...user(), list: [1n] }),
    "a MobX map": () => observable.map({ id: 1 }),
    "a Vue object": () => reactive({ ...user(), list: [1n] }),
    "a Vue map": () => reactive(new Map(Object.entries(user()))),
    "an Axios error": () => failure,
    "a Node stream": () => Readable.from([user(), 2]),
  };
}
