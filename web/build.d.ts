/** A digest of each file that the page fetches, so that no cache serves an old one. The build fills it in. */
declare const VERSIONS: { wasm: string; worker: string; typesetter: string };
