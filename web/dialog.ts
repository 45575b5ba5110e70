import { button, h } from "./dom";

export function closeDialog(): void {
  document.querySelector("dialog")?.close();
}

/** Shows a modal dialog in place of any other. */
export function openDialog(title: string, ...content: (Node | false)[]): void {
  closeDialog();
  document.querySelector("dialog")?.remove();
  const heading = h(
    "header",
    {},
    h("h2", { id: "dialog-title" }, title),
    button("Close", closeDialog),
  );
  const dialog = h(
    "dialog",
    { "aria-labelledby": "dialog-title" },
    h("div", {}, heading, ...content),
  );
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", (event) => {
    if (event.target === dialog) dialog.close();
  });
  document.body.append(dialog);
  dialog.showModal();
}

/** Text to select and copy by hand, for where the clipboard or downloads are blocked. */
export function selectable(
  label: string,
  text: string,
  rows = 2,
): HTMLTextAreaElement {
  const area = h(
    "textarea",
    { readonly: true, rows, "aria-label": label, spellcheck: "false" },
    text,
  );
  area.addEventListener("focus", () => area.select());
  return area;
}
