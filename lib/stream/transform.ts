/**
 * `TransformStream`, under a name that lets a bundler drop an unused subclass.
 *
 * @internal
 */
export const Transform: typeof TransformStream = /* @__PURE__ */ (() => TransformStream)();
