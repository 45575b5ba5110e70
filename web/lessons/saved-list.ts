// The list of saved work: reopen, copy, save as a file, delete and restore.
import type { Lesson } from "../../build/wasm/luce.js";
import { closeDialog } from "../dialog";
import { button, h, refill } from "../dom";
import { saveLessonFile } from "../saved/draft";
import { openEditor } from "./editor";
import { attempt } from "../notices";
import { download } from "../download";
import { stateOf } from "../state/documents";
import type { Store } from "../state/store";
import { reopenGame } from "../saved/games";
import {
  allWork,
  askToPersist,
  eraseWork,
  newWork,
  saveWork,
  type Work,
} from "../saved/shelf";

function reopen(store: Store, work: Work): void {
  closeDialog();
  if (work.kind === "lesson") openEditor(store, work);
  else reopenGame(store, work);
}

function saveFile({ kind, content }: Work): void {
  if (kind === "lesson") saveLessonFile(JSON.parse(content) as Lesson);
  else download("luce-game.json", "application/json", content);
}

function copyOf(work: Work): Work {
  const name = `${work.name} (copy)`;
  const content =
    work.kind === "game"
      ? work.content
      : JSON.stringify({ ...JSON.parse(work.content), title: name });
  return newWork({ ...work, name, content });
}

/** A section of a dialog, which is empty while nothing is saved. */
export function savedList(store: Store): HTMLElement {
  const section = h("section", { class: "saved" });
  let isBinOpen = false;
  const action = (
    label: string,
    work: Work,
    job: () => unknown,
  ): HTMLElement => {
    const run = (): void => {
      job();
      draw();
    };
    return button(label, () => attempt(run), {
      class: "quiet",
      "aria-label": `${label}: ${work.name}`,
      "data-key": label + work.id,
    });
  };
  const about = ({ kind, content, savedAt }: Work): HTMLElement => {
    const rounds =
      kind === "game" && stateOf(content).options.play?.class?.length;
    const what =
      kind === "game"
        ? `Game of ${rounds} round${rounds === 1 ? "" : "s"}`
        : "Lesson";
    return h(
      "small",
      {},
      `${what}, ${new Date(savedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" })}`,
    );
  };
  const rename = (work: Work): void => {
    const name = prompt("The game’s name", work.name)?.trim();
    if (name) saveWork(work, { name });
  };
  const kept = (work: Work): HTMLElement =>
    h(
      "li",
      {},
      button(work.name, () => attempt(() => reopen(store, work))),
      about(work),
      work.kind === "game" && action("Rename", work, () => rename(work)),
      action("Copy", work, () => saveWork(copyOf(work))),
      action("Save file", work, () => saveFile(work)),
      action("Delete", work, () => saveWork(work, { deleted: true })),
    );
  const deleted = (work: Work): HTMLElement =>
    h(
      "li",
      {},
      h("span", {}, work.name),
      about(work),
      action("Restore", work, () => saveWork(work, { deleted: false })),
      action(
        "Erase",
        work,
        () => confirm(`Erase “${work.name}” for good?`) && eraseWork(work),
      ),
    );
  function draw(): void {
    const all = allWork();
    const inBin = all.filter((work) => work.deleted);
    const bin = h(
      "details",
      { open: isBinOpen, hidden: inBin.length === 0 },
      h("summary", {}, `Deleted (${inBin.length})`),
      h("ul", {}, ...inBin.map(deleted)),
    );
    bin.addEventListener("toggle", () => (isBinOpen = bin.open));
    section.hidden = all.length === 0;
    refill(section, [
      h("h3", {}, "Saved on this device"),
      h("ul", {}, ...all.filter((work) => !work.deleted).map(kept)),
      bin,
      h(
        "p",
        {},
        "A browser may erase work that you have not opened for a while. ",
        button("Ask it to keep this work", () => attempt(askToPersist), {
          "data-key": "persist",
        }),
      ),
    ]);
  }
  draw();
  return section;
}
