// The compiled solver in a browser. Importing waits for it.
const response = await fetch(new URL("./luce.wasm", import.meta.url));
if (!response.ok)
  throw new Error(`Could not load ${response.url}: status ${response.status}`);

// Not streamed, since many hosts give wasm the wrong media type.
export const compiled: WebAssembly.Module = await WebAssembly.compile(
  await response.arrayBuffer(),
);
