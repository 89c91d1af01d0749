/**
 * The engine's `JSON`, as it was when this package was imported. No other file reads the global.
 *
 * A program may write `JSON.parse = parse`, or put another library's functions there. Calling the
 * global would then make our `parse` call itself, or give our readers that library's results.
 */

export interface EngineJson {
  parse: JSON["parse"];
  stringify: JSON["stringify"];
  /** Node 20 and older browsers lack this function and the next. */
  rawJSON?: ((text: string) => object) | undefined;
  isRawJSON?: ((value: unknown) => boolean) | undefined;
}

/** The functions are the members of an object, so that a test can watch their calls. */
export const engineJson: EngineJson = /* @__PURE__ */ (() => {
  const { parse, stringify, rawJSON, isRawJSON }: EngineJson = JSON;
  return { parse, stringify, rawJSON, isRawJSON };
})();
