// The lesson on screen: predict, try, and then see the answer.
import { stopSliders } from "../controls/slider";
import { closeDialog, openDialog } from "../dialog";
import { button, byId, h, refill } from "../dom";
import { pageAddress } from "../state/address";
import type { LessonPlace } from "../state/state";
import type { Store } from "../state/store";
import { enterStep, lessons, neighbour, stepAt } from "./course";
import { Facts } from "./lesson";
import { keepOwnState, ownState } from "./shelf";

function go(store: Store, place: LessonPlace | undefined): void {
  stopSliders();
  store.set(
    place
      ? enterStep(store.state, place)
      : { ...ownState(), mode: store.state.mode },
  );
}

/** Forward shows the answer and then the next step. Back undoes each. */
export function stepLesson(store: Store, direction: 1 | -1): void {
  const { lesson } = store.state;
  if (!lesson) return;
  if ((direction === 1) !== (lesson.revealed === true))
    go(store, { ...lesson, revealed: direction === 1 || undefined });
  else
    go(
      store,
      neighbour(lesson, direction) ?? (direction === 1 ? undefined : lesson),
    );
}

export function showLessons(store: Store): void {
  const start = (id: string): void => {
    closeDialog();
    go(store, { id, step: 1 });
    byId("lesson").focus();
  };
  const items = lessons.map(({ id, title }) =>
    h(
      "li",
      {},
      button(title, () => start(id)),
    ),
  );
  const advice =
    "Each takes a few minutes: predict, move something, and see. Your own scenario comes back when you leave.";
  openDialog(
    "Lessons",
    h("p", {}, advice),
    h("ol", { class: "lessons" }, ...items),
  );
}

function prose(
  markup: string,
  attributes: Record<string, string> = {},
): HTMLElement {
  return Object.assign(h("p", attributes), { innerHTML: markup });
}

function card(store: Store, place: LessonPlace): HTMLElement[] {
  const [lesson, step] = stepAt(place);
  const before = new Facts(step.setup);
  const [right, why] = place.revealed
    ? step.verdict(before, new Facts(step.done))
    : [];
  const choice = (text: string, guess: number): HTMLElement =>
    button(
      text,
      () => store.replace({ ...store.state, lesson: { ...place, guess } }),
      {
        "aria-pressed": String(guess === place.guess),
        "data-key": `guess.${guess}`,
        class: guess === right && "right",
        disabled: place.revealed,
      },
    );
  const next = neighbour(place, 1);
  const onward = !place.revealed
    ? "Show the answer"
    : next?.id === place.id
      ? "Next step"
      : next
        ? "Next lesson"
        : "Finish";
  const praise =
    place.guess === undefined
      ? ""
      : place.guess === right
        ? "Right. "
        : "Not quite. ";
  const link = h(
    "a",
    {
      href: `${pageAddress()}#lesson=${place.id}&step=${place.step}`,
      title: "The link to this step",
    },
    `Step ${place.step} of ${lesson.steps.length}`,
  );
  return [
    h(
      "div",
      { class: "lesson-head" },
      h("span", {}, `Lesson ${lessons.indexOf(lesson) + 1} · `, link),
      button("Leave", () => go(store, undefined), {
        class: "quiet",
        "aria-label": "Leave the lesson",
      }),
    ),
    h("h2", {}, lesson.title),
    prose(step.say(before), place.revealed ? { class: "said" } : {}),
    prose(step.ask, { class: "ask", id: "ask" }),
    h(
      "div",
      { class: "actions", role: "group", "aria-labelledby": "ask" },
      ...step.choices.map(choice),
    ),
    why === undefined
      ? prose(`<b>Find out:</b> ${step.task}`)
      : prose(`<b>${praise}${step.choices[right ?? 0] ?? ""}.</b> ${why}`, {
          class: "verdict",
        }),
    h(
      "div",
      { class: "actions steps" },
      button("Back", () => stepLesson(store, -1), {
        "data-key": "back",
        disabled: !place.revealed && !neighbour(place, -1),
      }),
      button(onward, () => stepLesson(store, 1), {
        class: "primary",
        "data-key": "onward",
      }),
    ),
  ];
}

export function mountLesson(store: Store): void {
  const panel = byId("lesson");
  // In one column the lesson belongs between the figure and the sliders that it speaks of.
  const narrow = matchMedia("(max-width: 760px)");
  const place = (): void =>
    byId(narrow.matches ? "controls" : "side").before(panel);
  narrow.addEventListener("change", place);
  place();
  let shown: LessonPlace | undefined;
  keepOwnState(store);
  store.watch(({ lesson }) => {
    if (lesson === shown) return;
    shown = lesson;
    panel.hidden = !lesson;
    refill(panel, lesson ? card(store, lesson) : []);
    document.querySelector(".pointed")?.classList.remove("pointed");
    if (lesson && !lesson.revealed)
      document
        .querySelector(`[data-key="${stepAt(lesson)[1].control}"]`)
        ?.classList.add("pointed");
  });
}
