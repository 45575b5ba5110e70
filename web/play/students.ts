// The dialog in which a lecturer renames, merges, separates or hides a student.
import type { Correction, Listed, Merged } from "../../build/wasm/luce.js";
import { openDialog } from "../dialog";
import {
  button,
  h,
  isPresenting,
  messageOf,
  messageSlot,
  refill,
} from "../dom";
import { solve } from "../engine/solver";
import type { Store } from "../state/store";
import { play } from "../state/game";

/** Sorts by name, in the alphabet of the browser's language. */
export function alphabetical<T extends { name: string }>(list: T[]): T[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  return list.toSorted((a, b) => collator.compare(a.name, b.name));
}

/** A hidden name is not shown even here, since the dialog may be on the projector. */
const nameOf = ({ name, hidden }: Merged): string =>
  hidden ? `${[...name].slice(0, 2).join("")}… (hidden)` : name;

/** A student's name, with their address or ID unless the room can see it. */
function labelOf(student: Listed): string {
  const shown = isPresenting() ? [] : student.identities;
  return [nameOf(student), ...shown].join(" · ");
}

function studentMenu(label: string, students: Listed[]): HTMLSelectElement {
  return h(
    "select",
    { "aria-label": label, "data-key": label },
    ...students.map((one) => h("option", { value: one.place }, labelOf(one))),
  );
}

type Correct = (student: number, correction: Correction) => void;

function suggestions(students: Listed[], correct: Correct): HTMLElement[] {
  return students.flatMap((student) => {
    const { place, name, like, hidden } = student;
    const offer = (known: Listed): HTMLElement =>
      h(
        "p",
        { class: "offer" },
        `“${labelOf(student)}”, new in round ${student.rounds[0]! + 1}, may be “${labelOf(known)}”. `,
        button(
          "Merge",
          () => correct(place, { kind: "merge", into: known.place }),
          { "aria-label": `Merge ${name} into ${known.name}` },
        ),
        " ",
        button("Merge, with the new spelling", () =>
          correct(known.place, { kind: "merge", into: place }),
        ),
      );
    if (hidden || like.length === 0) return [];
    return students.filter((other) => like.includes(other.place)).map(offer);
  });
}

/** A line for each merge, with the button that undoes it. */
function merges(students: Listed[], correct: Correct): HTMLElement[] {
  return students.flatMap((student) =>
    student.merged.map((merged) =>
      h(
        "p",
        { class: "offer" },
        `“${nameOf({ ...merged, hidden: merged.hidden || student.hidden })}” counts as “${nameOf(student)}”. `,
        button("Undo the merge", () =>
          correct(merged.place, { kind: "separate" }),
        ),
      ),
    ),
  );
}

/** The controls that merge a student with another. Someone with another address or ID is listed only on request. */
function merging(
  student: Listed,
  students: Listed[],
  correct: Correct,
): HTMLElement[] {
  const neverTogether = students.filter(
    (other) =>
      other !== student &&
      !other.rounds.some((round) => student.rounds.includes(round)),
  );
  const couldBe = neverTogether.filter(
    (other) => student.identities.length === 0 || other.identities.length === 0,
  );
  const row = h("div", { class: "actions" });
  const offer = (others: Listed[]): void => {
    const into = studentMenu("The same student as", others);
    const merge = button(
      "Merge",
      () => correct(student.place, { kind: "merge", into: +into.value }),
      { "data-key": "Merge" },
    );
    // Nobody is chosen at first, so that a slip of the hand merges no one.
    into.prepend(h("option", { value: "", selected: true }, "Choose…"));
    into.value = "";
    merge.disabled = true;
    into.addEventListener("change", () => (merge.disabled = into.value === ""));
    const none =
      "Two names can be merged if they never played in the same round, and did not give different addresses or IDs.";
    row.replaceChildren(
      ...(others.length > 0 ? ["The same student as", into, merge] : [none]),
    );
  };
  offer(couldBe);
  if (couldBe.length === neverTogether.length || isPresenting()) return [row];
  const mistyped = h("input", { type: "checkbox" });
  mistyped.addEventListener("change", () =>
    offer(mistyped.checked ? neverTogether : couldBe),
  );
  return [
    row,
    h("label", {}, mistyped, "This student mistyped their address or ID"),
  ];
}

/** A button for each of a student's rows, which drops it or brings it back. */
function rows(
  { place, rounds, dropped }: Listed,
  correct: Correct,
): HTMLElement {
  const toggle = (round: number, kind: "drop" | "restore"): HTMLElement =>
    button(
      `${kind === "drop" ? "Drop" : "Restore"} round ${round + 1}`,
      () => correct(place, { kind, round }),
      { "data-key": `row.${round}` },
    );
  return h(
    "details",
    { open: dropped.length > 0 },
    h("summary", {}, "Drop a row, such as one that was sent twice"),
    h(
      "div",
      { class: "actions" },
      ...rounds.map((round) => toggle(round, "drop")),
      ...dropped.map((round) => toggle(round, "restore")),
    ),
  );
}

/** All that can be done to one student. */
function actions(
  student: Listed,
  students: Listed[],
  correct: Correct,
): HTMLElement[] {
  const { place, hidden } = student;
  const act = (label: string, correction: () => Correction): HTMLElement =>
    button(label, () => correct(place, correction()), { "data-key": label });
  const name = h("input", {
    class: "line",
    "aria-label": "New name",
    value: hidden ? "" : student.name,
  });
  const hide = button(
    hidden ? "Show this name again" : "Hide this name",
    () => correct(place, { kind: "hide", hidden: !hidden }),
    { "data-key": "hide" },
  );
  const rename = act("Rename", () => ({
    kind: "rename",
    name: name.value.normalize(),
  }));
  return [
    h("div", { class: "actions" }, hide),
    h("div", { class: "actions" }, name, rename),
    ...merging(student, students, correct),
    rows(student, correct),
  ];
}

export function showStudents(store: Store, first?: number): void {
  const body = h("div", { class: "students" });
  const messages = messageSlot();
  const correct: Correct = (student, correction) => {
    try {
      store.edit(play({ kind: "correct", student, correction }));
      show(correction.kind === "merge" ? correction.into : student);
      messages.replaceChildren(
        h("p", { role: "status", class: "reading" }, "Done."),
      );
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
      ...merges(students, correct),
      h("label", {}, "Student", who),
      ...actions(student, students, correct),
    ]);
  };
  show(first);
  const hint =
    "Here you can hide, rename or merge students, or drop a row. None of that changes another student’s pay. A hidden student still plays, but is left off the room’s screens.";
  openDialog("Students", h("p", {}, hint), body, messages);
}
