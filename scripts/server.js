// A static file server on the loopback address.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createGzip } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves the files directly inside `folder`, and nothing else, under the path `base`.
 * @param {string} folder
 * @param {{ port?: number, base?: string }} [where]
 * @returns {Promise<{ address: string, close: () => void }>}
 */
export function serve(folder, { port = 0, base = "/" } = {}) {
  const server = createServer((request, response) => {
    const path = (request.url ?? "").split("?", 1)[0];
    try {
      const name = readdirSync(folder).find(
        (file) =>
          path === base + file || (path === base && file === "index.html"),
      );
      if (name === undefined) throw new Error("Not found");
      const content = readFileSync(join(folder, name));
      const zipped = String(request.headers["accept-encoding"]).includes(
        "gzip",
      );
      const headers = {
        "content-type": TYPES[extname(name)] ?? "application/octet-stream",
        "cache-control": "no-cache",
      };
      if (!zipped) return void response.writeHead(200, headers).end(content);
      // The start of a large file is sent while the rest is compressed, and other requests go on.
      response.writeHead(200, { ...headers, "content-encoding": "gzip" });
      createGzip().end(content).pipe(response);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const bound = /** @type {import("node:net").AddressInfo} */ (
        server.address()
      );
      resolve({
        address: `http://127.0.0.1:${bound.port}${base}`,
        close: () => server.close().closeAllConnections(),
      });
    });
  });
}

/**
 * Serves dist/ on this port; without one, on the usual port or any that is free.
 * @param {number} [port]
 * @returns {ReturnType<typeof serve>}
 */
export function serveSite(port) {
  const folder = fileURLToPath(new URL("../dist", import.meta.url));
  return port === undefined
    ? serve(folder, { port: 4173 }).catch(() => serve(folder))
    : serve(folder, { port });
}
