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
  // A press that began inside, such as one that selects text, may end outside without closing it.
  let beganOutside = false;
  dialog.addEventListener(
    "pointerdown",
    ({ clientX: x, clientY: y, target }) => {
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      beganOutside =
        target === dialog && (x < left || x > right || y < top || y > bottom);
    },
  );
  dialog.addEventListener(
    "click",
    ({ target }) => target === dialog && beganOutside && dialog.close(),
  );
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

const drafts = new Map<string, string>();

/** A text area that has the same text again when its dialog is opened anew. */
export function keptText(
  label: string,
  placeholder: string,
  rows = 4,
): HTMLTextAreaElement {
  const area = h(
    "textarea",
    { rows, "aria-label": label, placeholder },
    drafts.get(label),
  );
  area.addEventListener("input", () => drafts.set(label, area.value));
  return area;
}
