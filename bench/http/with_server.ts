/** Runs `work` with the port of a server of this folder, in a process that lives just as long. */
export async function withServer<Result>(
  [file, ...rest]: string[],
  work: (port: number) => Promise<Result>,
): Promise<Result> {
  const args = [
    "run",
    "--allow-all",
    "--v8-flags=--expose-gc",
    import.meta.resolve(`./${file}`),
    ...rest,
  ];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" })
    .spawn();
  try {
    return await work(
      Number(new TextDecoder().decode((await child.stdout.getReader().read()).value)),
    );
  } finally {
    await child.stdin.close();
    await child.status;
  }
}
