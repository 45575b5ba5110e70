/** A digest of the wasm module, so that a cache cannot pair a script with another release's solver. */
declare const BUILD: string;

/** TeX, which the build replaces by a string of MathML. */
declare function tex(source: TemplateStringsArray): string;
