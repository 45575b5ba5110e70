// Where the wasm module and the worker come from: files beside the page, or the offline file itself.

export const OFFLINE_FILE = "luce-explorer.html";

const packed = (id: string): string | undefined =>
  document.getElementById(id)?.textContent ?? undefined;

/** The offline file as it was opened, before any script changed it. Undefined on the hosted page. */
export const offlineSource: string | undefined = document.getElementById(
  "packed-wasm",
)
  ? `<!doctype html>\n${document.documentElement.outerHTML}`
  : undefined;

async function wasmBytes(): Promise<BufferSource> {
  const base64 = packed("packed-wasm");
  if (base64 !== undefined) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  }
  const response = await fetch(`luce.wasm?${BUILD}`).catch((error: unknown) => {
    throw new Error(
      "The solver could not be downloaded. Check the connection and reload.",
      { cause: error },
    );
  });
  if (!response.ok)
    throw new Error(
      `The solver could not be downloaded: luce.wasm gave status ${response.status}.`,
    );
  return response.arrayBuffer();
}

/** Compiles from bytes and not from the response, which would need the host to know wasm's MIME type. */
export async function compileSolver(): Promise<WebAssembly.Module> {
  const needs = "Luce Explorer computes with WebAssembly, which";
  if (typeof WebAssembly !== "object")
    throw new Error(`${needs} is turned off in this browser.`);
  return WebAssembly.compile(await wasmBytes()).catch((error: unknown) => {
    throw new Error(
      `${needs} this browser or host would not run. ${document.querySelector("#browsers")?.textContent?.trim()}`,
      {
        cause: error,
      },
    );
  });
}

let workerAddress: string | undefined;

export function startWorker(): Worker {
  const source = packed("packed-worker");
  workerAddress ??= source
    ? URL.createObjectURL(new Blob([source], { type: "text/javascript" }))
    : `worker.js?${BUILD}`;
  return new Worker(workerAddress);
}
