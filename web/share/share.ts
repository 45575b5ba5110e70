// Handing the state on: as a link, a QR code, an embedded frame or the offline file.
import { openDialog, selectable } from "../dialog";
import { h, hasAddress, pageAddress } from "../dom";
import { OFFLINE_FILE, offlineSource } from "../engine/assets";
import { solve } from "../engine/solver";
import { hostedName } from "../saved/hosted";
import { announce } from "../notices";
import { fragmentOf, stateOf } from "../state/documents";
import { framed, newTabLink } from "../download";
import { offlineSection } from "./offline";
import { shortLinkSection } from "./short-link";
import { MOST_FOR_QR, qrCode } from "../qr";

/** Past this many characters, mail programs cut or wrap a link. */
const MOST_FOR_MAIL = 2000;

const fragmentToShare = (shared: string): string =>
  solve((wasm) =>
    wasm.linkToShare(shared, hostedName(stateOf(shared).lesson?.text)),
  );

function namesWarning(shared: string): string | undefined {
  const { names, students = [] } = stateOf(shared).options.play ?? {};
  return names && students.length > 0
    ? "This link holds your students’ names, because “Put the names into links” is ticked."
    : undefined;
}

function lengthWarning(link: string): string | undefined {
  if (link.length <= MOST_FOR_QR) return undefined;
  const uses =
    link.length > MOST_FOR_MAIL ? "a QR code or for mail" : "a QR code";
  return `At ${link.length.toLocaleString("en")} characters this link is too long for ${uses}. You can hand out the offline file instead.`;
}

export function showShare(shared: string, lead?: string): void {
  const fragment = fragmentToShare(shared);
  const ownLesson = stateOf(shared).lesson?.text;
  // The offline file cannot fetch a lesson, so it needs the long link.
  const offline = offlineSection(
    ownLesson ? fragmentOf(shared) : fragment,
    ownLesson,
  );
  if (!hasAddress())
    return openDialog(
      "Share",
      h(
        "p",
        { class: "note" },
        "The explorer is written into another page here, so it has no address that a link could use. Hand out the offline file instead.",
      ),
      ...offline,
    );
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
  const names = namesWarning(shared);
  openDialog(
    "Share",
    lead !== undefined && h("p", { class: "note" }, lead),
    names !== undefined &&
      h(
        "p",
        { class: "note" },
        `${names} So do the QR code, the embedding code and the offline file.`,
      ),
    local &&
      h(
        "p",
        { class: "note" },
        "This address works only on this computer. For others, put the site on a web host or hand out the offline file.",
      ),
    warning === undefined
      ? qrCode(link, "QR code of the link")
      : h("p", { class: "note" }, warning),
    ...(ownLesson && fragment.startsWith("#v1=") && offlineSource === undefined
      ? shortLinkSection(ownLesson, showShare)
      : []),
    h("h3", {}, "Link"),
    selectable("Link", link),
    framed && h("p", {}, newTabLink(link)),
    h("h3", {}, "Embed in a course page"),
    selectable("Embedding code", frame.outerHTML),
    ...offline,
  );
}

export async function copyLink(shared: string): Promise<void> {
  if (!hasAddress()) return showShare(shared);
  const link = pageAddress() + fragmentToShare(shared);
  try {
    await navigator.clipboard.writeText(link);
    announce(
      ["Link copied.", namesWarning(shared), lengthWarning(link)]
        .filter(Boolean)
        .join(" "),
    );
  } catch {
    showShare(
      shared,
      "The clipboard is blocked here. Select the link below and copy it.",
    );
  }
}
