import { openDialog, selectable } from "./dialog";
import { h, hasAddress } from "./dom";

export const framed: boolean = window.self !== window.top;

export function newTabLink(href: string): HTMLAnchorElement {
  return h(
    "a",
    { href, target: "_blank", rel: "noopener" },
    "Open in a new tab",
  );
}

/** Saves a file. A frame may block that without a word, so there the text is shown as well. */
export function download(
  name: string,
  type: string,
  content: string | Blob,
  picture?: HTMLElement,
): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  if (!framed) return;
  const text =
    typeof content === "string" &&
    content.length < 500_000 &&
    selectable(name, content, 10);
  const advice = h(
    "p",
    {},
    `If nothing was saved, this site blocks downloads. ${text ? "You can copy the text below. " : picture ? "You can copy or save the picture below. " : ""}`,
    hasAddress() && newTabLink(location.href),
  );
  openDialog(name, advice, text, picture ?? false);
}
