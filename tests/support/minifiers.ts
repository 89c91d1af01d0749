// deno-lint-ignore-file no-import-prefix
/** Real HTML minifiers. Each is imported when it is called, since loading one needs permissions. */

/** Minifies a whole page. The `options` are the minifier's own. */
export type Minifier = (html: string, options?: object) => Promise<string>;

/** `@swc/html`, which minifies both scripts and JSON by default. */
export const swcHtml: Minifier = async (html, options) => {
  const { minify } = await import("npm:@swc/html@1.16.31");
  return (await minify(html, options)).code;
};

/** `html-minifier-terser`. It does nothing by default, so its usual options are turned on. */
export const htmlMinifierTerser: Minifier = async (html, options) => {
  const { minify } = await import("npm:html-minifier-terser@7.2.0");
  return await minify(html, {
    collapseWhitespace: true,
    decodeEntities: true,
    minifyJS: true,
    removeAttributeQuotes: true,
    removeComments: true,
    removeScriptTypeAttributes: true,
    ...options,
  });
};

/** `htmlnano` with its default preset, less the steps for CSS and SVG, which need more packages. */
export const htmlnano: Minifier = async (html, options) => {
  // htmlnano leaves scripts alone unless terser is installed too.
  await import("npm:terser@5.51.4");
  const { default: nano } = await import("npm:htmlnano@3.5.1");
  return (await nano.process(html, { minifyCss: false, minifySvg: false, ...options })).html;
};

export const MINIFIERS: Record<string, Minifier> = {
  "@swc/html": swcHtml,
  "html-minifier-terser": htmlMinifierTerser,
  htmlnano,
};
