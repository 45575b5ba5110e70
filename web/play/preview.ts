// What a pasted poll was understood to say, with menus for the lecturer's choices.
import type { Choice, Picks, Preview } from "../../build/wasm/luce.js";
import { h, isPresenting } from "../dom";

/** Hears the picks after a choice, and whether the round had been waiting for that choice. */
type Choose = (picks: Picks, wasAsked: boolean) => void;

function menu(choice: Choice, choose: Choose): HTMLElement {
  const { label, entries, chosen, question } = choice;
  const isAsked = question !== null;
  const select = h(
    "select",
    { "data-key": label, "aria-label": label },
    isAsked && h("option", { value: "" }, "Choose…"),
    ...entries.map(({ text }, place) => h("option", { value: place }, text)),
  );
  select.value = isAsked ? "" : String(chosen);
  select.addEventListener("change", () => {
    const entry = select.value === "" ? undefined : entries[+select.value];
    if (entry) choose(entry.picks, isAsked);
  });
  return h("label", { class: isAsked && "asked" }, label, select);
}

/** Whether the lecturer has opened the details. It outlasts each new preview. */
let isOpen: boolean | undefined;

/** The details quote the poll's cells, so in front of the room they stay closed until the lecturer opens them. */
function details(sentences: string[], menus: HTMLElement[]): HTMLElement {
  const summary = h("summary", { "data-key": "details" }, "Details");
  const element = h(
    "details",
    { open: isOpen ?? !isPresenting() },
    summary,
    h(
      "div",
      { class: "sheet" },
      ...menus,
      h(
        "ul",
        { class: "note", tabindex: 0, "aria-label": "What was read" },
        ...sentences.map((sentence) => h("li", {}, sentence)),
      ),
    ),
  );
  summary.addEventListener("click", () => (isOpen = !element.open));
  return element;
}

/** Closes the details, as when presenting starts or a round is played. */
export function closeDetails(): void {
  isOpen = undefined;
  if (isPresenting())
    document.querySelector(".preview details")?.removeAttribute("open");
}

export function previewElements(
  preview: Preview,
  choose: Choose,
): HTMLElement[] {
  const { obstacle, summary, warnings, choices, hasKnownHeadings } = preview;
  const asked = choices.find(({ question }) => question !== null);
  // The guess at the columns is in sight the first time. Later it is among the details.
  const inSight = asked
    ? [asked]
    : choices.filter((choice) => choice.staysInSight || !hasKnownHeadings);
  const others = choices.filter((choice) => !inSight.includes(choice));
  const menus = (some: Choice[]): HTMLElement[] =>
    some.map((choice) => menu(choice, choose));
  return [
    obstacle === null
      ? h(
          "p",
          { role: "status" },
          h("b", {}, summary),
          ` ${warnings.join(" ")}`,
        )
      : h("p", { role: "status", class: "doubt" }, obstacle),
    ...menus(inSight),
    details(preview.details, menus(others)),
  ];
}

/** What the lecturer still needs to know once the round has been played. */
export function afterRound(preview: Preview): HTMLElement[] {
  closeDetails();
  if (preview.warnings.length === 0) return [];
  return [
    h("p", { role: "status" }, preview.warnings.join(" ")),
    details(preview.details, []),
  ];
}
