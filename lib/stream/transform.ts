/**
 * `TransformStream`, under a name that lets a bundler drop an unused subclass. On a host that has
 * no such class, such as Jest's jsdom, the import succeeds and only making a stream throws.
 *
 * @internal
 */
export const Transform: typeof TransformStream = /* @__PURE__ */ transformOfHost();

function transformOfHost(): typeof TransformStream {
  return globalThis.TransformStream ?? class {
    declare readonly readable: never;
    declare readonly writable: never;

    constructor() {
      throw new TypeError("The JSON streams need TransformStream, which this environment lacks");
    }
  };
}
