/** Does nothing. It takes the place of a callback, as for a failure that nobody can be told of. */
export function ignore(): void {}
