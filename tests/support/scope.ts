/**
 * How much a run of the tests covers. `deno task test:all` runs everything. `deno task test` leaves
 * out the long tests, and tries fewer generated cases. A bare `deno test` also leaves out the tests
 * that need a permission.
 *
 * `deno task test` runs files in parallel in one process. So a test that changes the environment or
 * the working directory, or that measures memory, must do so in a process of its own.
 */

function isGranted(name: Deno.PermissionName): boolean {
  return Deno.permissions.querySync({ name }).state === "granted";
}

/** The task that `tests/run.ts` is running. A bare `deno test` has none. */
export const TASK: string | undefined = isGranted("env")
  ? Deno.env.get("JSON_XS_TEST_TASK")
  : undefined;

const RUNS_EVERYTHING = TASK === "test:all";

/** The options of a test that only `test:all` runs. That task grants every permission. */
export const LONG: { ignore: boolean } = { ignore: !RUNS_EVERYTHING };

/** The options of a test that is ignored unless it has all of these permissions. */
export function needs(...names: Deno.PermissionName[]): { ignore: boolean } {
  return { ignore: !names.every(isGranted) };
}

/** How many generated cases to try: `fullCount` under `test:all`, and a tenth of it otherwise. */
export function scaled(fullCount: number): number {
  return RUNS_EVERYTHING ? fullCount : Math.ceil(fullCount / 10);
}
