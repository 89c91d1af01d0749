/** Counts timers without waiting for any, so that a test does not depend on the machine's load. */

/** Lets every chain of promises that is ready run to its end. */
async function settle(): Promise<void> {
  for (let i = 0; i < 1000; i++) await undefined;
}

/**
 * Reads a stream until a read stays waiting, and then cancels it. It returns how many timers were
 * set before and after the cancellation. No timer fires in the meantime.
 */
export async function timersAroundCancel(stream: ReadableStream): Promise<[number, number]> {
  const real = { setTimeout, clearTimeout }, timers = new Set<object>();
  Object.assign(globalThis, {
    setTimeout: (callback: object) => (timers.add(callback), callback),
    clearTimeout: (timer: object) => timers.delete(timer),
  });
  try {
    const reader = stream.getReader();
    while (await Promise.race([reader.read().then(({ done }) => !done), settle()]));
    const before = timers.size;
    await reader.cancel();
    await settle();
    return [before, timers.size];
  } finally {
    Object.assign(globalThis, real);
  }
}
