// What a pasted poll was understood to say, and the lecturer's say in that.
import type { Newcomer, Picks, Preview } from "../../build/wasm/luce.js";
import { button, h } from "../dom";

/** `change` hears the picks that differ. */
type Change = (picks: Picks) => void;

function choice(
  label: string,
  options: [value: string, text: string][],
  value: string,
  take: (value: string) => void,
): HTMLElement {
  const select = h(
    "select",
    { "data-key": label, "aria-label": label },
    ...options.map(([own, text]) => h("option", { value: own }, text)),
  );
  select.value = value;
  select.addEventListener("change", () => take(select.value));
  return select;
}

const numbered = (texts: string[]): [string, string][] =>
  texts.map((text, place) => [String(place), text]);

function columnChoices(
  { doubt, effort, effortChoices, name, nameChoices }: Preview,
  change: Change,
): HTMLElement {
  const unchosen: [string, string][] = doubt === null ? [] : [["", "Choose…"]];
  const efforts = choice(
    "Column of efforts",
    [...unchosen, ...numbered(effortChoices)],
    doubt === null ? String(effort) : "",
    (place) => change({ effort: Number(place) }),
  );
  const names = choice(
    "Column of names",
    numbered(nameChoices),
    String(name),
    (place) => change({ name: Number(place), known: [], apart: [] }),
  );
  return h(
    "div",
    { class: "columns" },
    h("label", {}, "Efforts", efforts),
    h("label", {}, "Names", names),
  );
}

function newcomer(
  { row, name, like }: Newcomer,
  { absent }: Preview,
  { known = [] }: Picks,
  change: Change,
): HTMLElement {
  const likely = absent.find(([student]) => student === like);
  const others = absent.filter((own) => own !== likely).slice(0, 300);
  const options = [...(likely ? [likely] : []), ...others].map(
    ([student, own]): [string, string] => [String(student), `is ${own}`],
  );
  const take = (student: string): void => {
    const rest = known.filter(([own]) => own !== row);
    change({
      known: student === "" ? rest : [...rest, [row, Number(student)]],
    });
  };
  const chosen = known.find(([own]) => own === row)?.[1];
  const who =
    options.length === 0
      ? "is new."
      : choice(
          `Who ${name} is`,
          [["", "is new"], ...options],
          String(chosen ?? ""),
          take,
        );
  return h(
    "li",
    {},
    `${name} `,
    who,
    !!likely && chosen === undefined && h("b", {}, ` Nearly ${likely[1]}.`),
  );
}

/** Everything that names a student, which the room never sees. */
function details(preview: Preview, picks: Picks, change: Change): HTMLElement {
  const { sample, notes, merged, newcomers, absent } = preview;
  const separate = (row: number): HTMLElement =>
    button(
      "Two students",
      () => change({ apart: [...(picks.apart ?? []), row] }),
      { class: "small" },
    );
  const absentNames =
    absent
      .slice(0, 12)
      .map(([, name]) => name)
      .join(", ") +
    (absent.length > 12 ? ` and ${absent.length - 12} more` : "");
  return h(
    "ul",
    { class: "note private", tabindex: 0, "aria-label": "What was read" },
    preview.doubt === null && h("li", {}, `It starts: ${sample}`),
    ...newcomers.map((own) => newcomer(own, preview, picks, change)),
    ...(preview.doubt === null ? notes : []).map((text) => h("li", {}, text)),
    ...merged.map(({ text, row }) =>
      h("li", {}, `${text} `, row !== null && separate(row)),
    ),
    absent.length > 0 && h("li", {}, `No answer from ${absentNames}.`),
  );
}

export function previewElements(
  preview: Preview,
  picks: Picks,
  change: Change,
): HTMLElement[] {
  const elements = [
    h(
      "p",
      { role: "status", class: preview.doubt !== null && "doubt" },
      preview.doubt ?? preview.summary,
    ),
    columnChoices(preview, change),
  ];
  if (preview.canCarry) {
    const carry = h("input", {
      type: "checkbox",
      checked: !picks.sitOut,
      "data-key": "carry",
    });
    carry.addEventListener("change", () => change({ sitOut: !carry.checked }));
    elements.push(h("label", {}, carry, "The absent keep their last effort"));
  }
  return [...elements, details(preview, picks, change)];
}
