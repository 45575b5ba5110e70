/** The names of the files that the page fetches. The build fills them in, each with a hash of the file's content. */
declare const FILES: { wasm: string; worker: string; typesetter: string };
