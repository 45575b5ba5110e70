// Handing the state on: as a link, a QR code, an embedded frame or the offline file.
import { encode } from "uqr";
import { openDialog, selectable } from "../dialog";
import { button, h, messageOf } from "../dom";
import { OFFLINE_FILE, offlineSource } from "../engine/assets";
import { carriedLessons, finishedDrafts } from "../lessons/carried";
import { announce } from "../notices";
import { pageAddress } from "../state/address";
import { fragmentOf } from "../state/documents";
import { download, framed, newTabLink } from "./download";

/** Past this, a QR code is too fine to scan from across a room. */
const MOST_FOR_QR = 1200;

/** Past this, mail programs cut or wrap a link. */
const MOST_FOR_MAIL = 2000;

function qrCode(text: string): HTMLCanvasElement {
  const { data, size } = encode(text, { border: 4, ecc: "L" });
  const canvas = h("canvas", {
    class: "qr",
    width: 8 * size,
    height: 8 * size,
    role: "img",
    "aria-label": "QR code of the link",
  });
  const context = canvas.getContext("2d");
  if (!context) return canvas;
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = "#000";
  data.forEach((row, y) =>
    row.forEach((dark, x) => dark && context.fillRect(8 * x, 8 * y, 8, 8)),
  );
  return canvas;
}

/** The page's source with this in one of its `meta` elements. */
function withMeta(source: string, name: string, content: string): string {
  const start = `<meta name="${name}" content="`;
  const escaped = content.replace(
    /[&"<>]/g,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
  return source.replace(new RegExp(`${start}[^"]*`), () => start + escaped);
}

async function saveOffline(fragment: string, lessons: string[]): Promise<void> {
  const response =
    offlineSource === undefined
      ? await fetch(OFFLINE_FILE).catch(() => undefined)
      : undefined;
  const source =
    offlineSource ?? (response?.ok ? await response.text() : undefined);
  if (source === undefined)
    throw new Error(`${OFFLINE_FILE} could not be downloaded from this site.`);
  const withLink = withMeta(source, "luce-link", fragment);
  download(
    OFFLINE_FILE,
    "text/html",
    withMeta(withLink, "luce-lessons", JSON.stringify(lessons)),
  );
}

function lengthWarning(link: string): string | undefined {
  if (link.length <= MOST_FOR_QR) return undefined;
  const uses =
    link.length > MOST_FOR_MAIL ? "a QR code or for mail" : "a QR code";
  return `At ${link.length.toLocaleString("en")} characters this link is too long for ${uses}. Hand out the offline file instead.`;
}

export function showShare(shared: string, lead?: string): void {
  const fragment = fragmentOf(shared);
  const link = pageAddress() + fragment;
  const warning = lengthWarning(link);
  const local =
    location.protocol === "file:" ||
    ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  // The offline file needs nothing from its host, so it runs in a sandbox without an origin.
  const source =
    (offlineSource === undefined
      ? new URL(OFFLINE_FILE, pageAddress()).href
      : pageAddress()) + fragmentOf(shared, "embed");
  const sandbox =
    "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox";
  const frame = h("iframe", {
    src: source,
    title: "Luce Explorer",
    width: "100%",
    height: 640,
    sandbox,
    loading: "lazy",
  });
  const slot = h("div", { class: "message" });
  const drafts = finishedDrafts();
  const include = h("input", { type: "checkbox", checked: true });
  const save = (): void =>
    void saveOffline(fragment, [
      ...new Set([...carriedLessons(), ...(include.checked ? drafts : [])]),
    ]).catch((error: unknown) =>
      slot.replaceChildren(h("p", { role: "alert" }, messageOf(error))),
    );
  openDialog(
    "Share",
    lead !== undefined && h("p", { class: "note" }, lead),
    warning === undefined ? qrCode(link) : h("p", { class: "note" }, warning),
    local &&
      h(
        "p",
        { class: "note" },
        "This address works only on this computer. For others, put the site on a web host or hand out the offline file.",
      ),
    h("h3", {}, "Link"),
    selectable("Link", link),
    framed && h("p", {}, newTabLink(link)),
    h("h3", {}, "Embed in a course page"),
    selectable("Embedding code", frame.outerHTML),
    h("h3", {}, "Offline"),
    h(
      "p",
      {},
      "The offline file holds the whole explorer, its lessons and this scenario. It opens without a network.",
    ),
    drafts.length > 0 &&
      h(
        "label",
        {},
        include,
        ` Include my ${drafts.length === 1 ? "saved lesson" : `${drafts.length} saved lessons`}`,
      ),
    h("div", { class: "actions" }, button("Download the offline file", save)),
    slot,
  );
}

export async function copyLink(shared: string): Promise<void> {
  const link = pageAddress() + fragmentOf(shared);
  try {
    await navigator.clipboard.writeText(link);
    announce(`Link copied. ${lengthWarning(link) ?? ""}`);
  } catch {
    showShare(
      shared,
      "The clipboard is blocked here. Select the link below and copy it.",
    );
  }
}
