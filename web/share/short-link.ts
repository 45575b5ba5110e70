// The part of the Share dialog that makes a short link to an author's own lesson.
import { button, h, messageOf, messageSlot } from "../dom";
import { solve } from "../engine/solver";
import { fetchLessonIn } from "../saved/hosted";
import { FROM_EDITOR } from "../saved/draft";

/** Asks for the name of the lesson's file on the site. `share` is given the document that the short link opens. */
export function shortLinkSection(
  text: string,
  share: (document: string, lead?: string) => void,
): HTMLElement[] {
  const messages = messageSlot();
  const name = h("input", {
    class: "line",
    "aria-label": "Name of the lesson’s file",
    placeholder: "week-3.txt",
  });
  const make = async (): Promise<void> => {
    try {
      const fragment = `#lesson=${encodeURIComponent(name.value.trim().replace(/(\.txt)?$/, ".txt"))}`;
      const file = await fetchLessonIn(fragment);
      const lead =
        file?.replace(FROM_EDITOR, "").trim() === text.trim()
          ? undefined
          : "The file on the site differs from the lesson that you have open. This link opens the file.";
      share(
        solve((wasm) => wasm.openLink(fragment, file)),
        lead,
      );
    } catch (error) {
      messages.replaceChildren(h("p", { role: "alert" }, messageOf(error)));
    }
  };
  name.addEventListener("keydown", ({ key }) => key === "Enter" && void make());
  return [
    h("h3", {}, "A short link, for a QR code"),
    h(
      "p",
      {},
      "Save the lesson as a file, and put it in this site’s folder, beside index.html. Then type the file’s name.",
    ),
    h(
      "div",
      { class: "actions" },
      name,
      button("Make a short link", () => void make()),
    ),
    messages,
  ];
}
