// The dialog in which a lecturer renames, merges or hides a student.
import type { Correction, Listed } from "../../build/wasm/luce.js";
import { messageSlot } from "../controls/form";
import { openDialog } from "../dialog";
import { button, h, messageOf, refill } from "../dom";
import { solve } from "../engine/solver";
import type { Store } from "../state/store";
import { play } from "../state/game";

/** Sorts by name, in the alphabet of the browser's language. */
export function alphabetical<T extends { name: string }>(list: T[]): T[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  return list.toSorted((a, b) => collator.compare(a.name, b.name));
}

/** A hidden name is not shown even here, since the dialog may be on the projector. */
const labelOf = ({ name, hidden }: Listed): string =>
  hidden ? `${[...name].slice(0, 2).join("")}… (hidden)` : name;

function studentMenu(label: string, students: Listed[]): HTMLSelectElement {
  return h(
    "select",
    { "aria-label": label, "data-key": label },
    ...students.map((one) => h("option", { value: one.place }, labelOf(one))),
  );
}

type Correct = (student: number, correction: Correction) => void;

function suggestions(students: Listed[], correct: Correct): HTMLElement[] {
  return students.flatMap(({ place, name, like, hidden }) => {
    const known = students.find((other) => other.place === like);
    if (!known || hidden) return [];
    const merge = button(
      "Merge",
      () => correct(place, { kind: "merge", into: known.place }),
      { "aria-label": `Merge ${name} into ${known.name}` },
    );
    return h(
      "p",
      { class: "offer" },
      `“${name}” may be “${known.name}”. `,
      merge,
    );
  });
}

/** The three things that can be done to one student. */
function actions(
  student: Listed,
  students: Listed[],
  correct: Correct,
): HTMLElement[] {
  const { place, hidden, rounds } = student;
  const act = (label: string, correction: () => Correction): HTMLElement =>
    button(label, () => correct(place, correction()), { "data-key": label });
  const name = h("input", {
    class: "line",
    "aria-label": "New name",
    value: hidden ? "" : student.name,
  });
  const neverTogether = students.filter(
    (other) => !other.rounds.some((round) => rounds.includes(round)),
  );
  const into = studentMenu("The same student as", neverTogether);
  const hide = button(
    hidden ? "Show this name again" : "Hide this name",
    () => correct(place, { kind: "hide", hidden: !hidden }),
    { "data-key": "hide" },
  );
  const rename = act("Rename", () => ({
    kind: "rename",
    name: name.value.normalize(),
  }));
  const merge = act("Merge", () => ({ kind: "merge", into: +into.value }));
  return [
    h("div", { class: "actions" }, hide),
    h("div", { class: "actions" }, name, rename),
    neverTogether.length > 0
      ? h("div", { class: "actions" }, "The same student as", into, merge)
      : h(
          "p",
          {},
          "Two names can be merged only if they never played in the same round.",
        ),
  ];
}

export function showStudents(store: Store, first?: number): void {
  const body = h("div", { class: "students" });
  const messages = messageSlot();
  const correct: Correct = (student, correction) => {
    try {
      store.edit(play({ kind: "correct", student, correction }));
      show(correction.kind === "merge" ? correction.into : student);
      messages.replaceChildren(h("p", { role: "status" }, "Done."));
    } catch (error) {
      messages.replaceChildren(h("p", { role: "alert" }, messageOf(error)));
    }
  };
  const show = (place?: number): void => {
    messages.replaceChildren();
    const students = alphabetical(
      solve((wasm) => wasm.listedStudents(store.document)),
    );
    const student = students.find((one) => one.place === place) ?? students[0];
    if (!student)
      return body.replaceChildren("No student has played under a name yet.");
    const who = studentMenu("Student", students);
    who.value = String(student.place);
    who.addEventListener("change", () => show(+who.value));
    refill(body, [
      ...suggestions(students, correct),
      h("label", {}, "Student", who),
      ...actions(student, students, correct),
    ]);
  };
  show(first);
  const hint =
    "A hidden student still plays, but is left off the room’s screens. None of these changes anyone’s pay.";
  openDialog("Students", h("p", {}, hint), body, messages);
}
