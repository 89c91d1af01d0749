/** Takes the place of `TransformStream` on a host that has none, such as Jest's jsdom. */
class MissingTransformStream {
  constructor() {
    throw new TypeError("The JSON streams need TransformStream, which this environment lacks");
  }
}

/**
 * `TransformStream`, under a name that lets a bundler drop an unused subclass.
 *
 * @internal
 */
export const Transform: typeof TransformStream =
  /* @__PURE__ */ (() => globalThis.TransformStream ?? MissingTransformStream)();
