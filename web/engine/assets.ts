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
  const response = await fetch(`luce.wasm?${VERSIONS.wasm}`).catch(
    (error: unknown) => {
      throw new Error(
        "The solver could not be downloaded. Check the connection and reload.",
        { cause: error },
      );
    },
  );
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

const addresses = new Map<string, string>();

/** Where one of the page's other scripts is: beside it, or within the offline file. */
function addressOf(name: keyof typeof VERSIONS): string {
  const source = packed(`packed-${name}`);
  const address =
    addresses.get(name) ??
    (source
      ? URL.createObjectURL(new Blob([source], { type: "text/javascript" }))
      : `${name}.js?${VERSIONS[name]}`);
  addresses.set(name, address);
  return address;
}

export const startWorker = (): Worker => new Worker(addressOf("worker"));

export function loadScript(name: keyof typeof VERSIONS): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), {
      src: addressOf(name),
    });
    script.addEventListener("load", () => resolve());
    script.addEventListener("error", () =>
      reject(new Error(`${name}.js could not be downloaded.`)),
    );
    document.head.append(script);
  });
}
