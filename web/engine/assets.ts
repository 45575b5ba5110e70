// Where the wasm module and the worker come from: files beside the page, or the offline file itself.
import { fromBase64 } from "../../js/base64";
import { supportedBrowsers } from "../dom";

export const OFFLINE_FILE = "luce-explorer.html";

const packed = (id: string): string | undefined =>
  document.getElementById(id)?.textContent ?? undefined;

/** The offline file as it was opened, before any script changed it. Undefined on the hosted page. */
export const offlineSource: string | undefined = document.getElementById(
  "packed-wasm",
)
  ? `<!doctype html>\n${document.documentElement.outerHTML}`
  : undefined;

const notDownloaded = (part: string, cause?: unknown): Error =>
  new Error(
    `${part} could not be downloaded. Check the connection, and reload the page.`,
    { cause },
  );

/** Throws if the hosted page's style sheet did not arrive. */
export function checkStyles(): void {
  const styles = getComputedStyle(document.documentElement);
  if (!offlineSource && !styles.getPropertyValue("--paper"))
    throw notDownloaded("A part of the page");
}

async function downloadAndCompile(): Promise<WebAssembly.Module> {
  const response = await fetch(FILES.wasm);
  if (!response.ok) throw new Error(`${FILES.wasm}: status ${response.status}`);
  // A browser compiles during the download only if the host gives exactly this media type.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Says whether this browser, under this host's security policy, will compile any WebAssembly at all. */
function mayCompile(): Promise<boolean> {
  const emptyModule = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
  return WebAssembly.compile(emptyModule).then(
    () => true,
    () => false,
  );
}

/** Compiles the solver. If it cannot, the error tells the reader why, and what to do. */
export async function compileSolver(): Promise<WebAssembly.Module> {
  const needs = "Luce Explorer computes with WebAssembly, which";
  if (typeof WebAssembly !== "object")
    throw new Error(`${needs} is turned off in this browser.`);
  const base64 = packed("packed-wasm");
  try {
    return await (base64 === undefined
      ? downloadAndCompile()
      : WebAssembly.compile(fromBase64(base64)));
  } catch (cause) {
    if (!(await mayCompile()))
      throw new Error(
        `${needs} this browser or host would not run. ${supportedBrowsers()}`,
        { cause },
      );
    if (cause instanceof WebAssembly.CompileError)
      throw new Error(
        `The solver arrived damaged, or this browser cannot read it. Please reload the page. ${supportedBrowsers()}`,
        { cause },
      );
    throw notDownloaded("The solver", cause);
  }
}

type Script = "worker" | "typesetter";

const addresses = new Map<string, string>();

/** Where one of the page's other scripts is: beside it, or within the offline file. */
function addressOf(name: Script): string {
  const source = packed(`packed-${name}`);
  const address =
    addresses.get(name) ??
    (source
      ? URL.createObjectURL(new Blob([source], { type: "text/javascript" }))
      : FILES[name]);
  addresses.set(name, address);
  return address;
}

/** Under `npm run dev` nothing is bundled, so there the worker is a module. */
export const startWorker = (): Worker =>
  new Worker(addressOf("worker"), {
    type: import.meta.env.DEV ? "module" : "classic",
  });

export function loadScript(name: Script): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), {
      src: addressOf(name),
    });
    script.addEventListener("load", () => resolve());
    script.addEventListener("error", () =>
      reject(new Error(`${FILES[name]} could not be downloaded.`)),
    );
    document.head.append(script);
  });
}
