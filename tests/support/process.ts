/** Running other programs. */

interface Options {
  input?: Uint8Array | string;
  cwd?: string;
  env?: Record<string, string>;
}

/** A program's standard output. Throws, with all that it printed, unless it succeeds. */
export async function run(
  program: string,
  args: string[],
  { input = new Uint8Array(), cwd, env }: Options = {},
): Promise<string> {
  const piped = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(program, { args, cwd, env, ...piped }).spawn();
  const feeding = new Response(input as BodyInit).body!.pipeTo(child.stdin);
  // A program that stops reading early is judged by its exit status alone.
  const [{ success, stdout, stderr }] = await Promise.all([
    child.output(),
    feeding.catch(() => {}),
  ]);
  const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
  if (!success) {
    throw new Error(`${program} ${args.join(" ")} failed:\n${text(stdout)}${text(stderr)}`);
  }
  return text(stdout);
}
