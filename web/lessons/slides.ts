// On a projector the lecturer does the talking, so a step shows one paragraph at a time.
import { byId } from "../dom";

/** The card's paragraphs, in the groups that are shown together. It is empty if all are shown at once. */
let slides: Element[][] = [];
let shown = 0;

const PARAGRAPHS = ".lesson-body > :not(h2, .prose), .prose > p, .prose li";

/** Whether a paragraph makes sense only beside the one before it. */
function continues(paragraph: Element, before: Element): boolean {
  const isFormula = !!paragraph.querySelector(":scope > .displayed:only-child");
  return (
    isFormula ||
    before.textContent.trim().endsWith(":") ||
    before.matches(".verdict, .ask, .choices-offered") ||
    paragraph.matches(".actions, .further, details")
  );
}

function show(index: number): void {
  shown = Math.min(Math.max(index, 0), slides.length - 1);
  const panel = byId("lesson-body");
  for (const part of panel.querySelectorAll(
    `${PARAGRAPHS}, .prose, .prose > *`,
  ))
    part.classList.toggle(
      "off-slide",
      slides.length > 0 &&
        !slides[shown]?.some((paragraph) => part.contains(paragraph)),
    );
}

/** Divides the card on screen into slides if it `isProjected`, and otherwise shows all of it. */
export function divideIntoSlides(isProjected: boolean): void {
  slides = [];
  for (const paragraph of isProjected
    ? byId("lesson-body").querySelectorAll(PARAGRAPHS)
    : []) {
    const before = slides.at(-1)?.at(-1);
    if (
      before &&
      !paragraph.matches(".verdict") &&
      continues(paragraph, before)
    )
      slides.at(-1)?.push(paragraph);
    else slides.push([paragraph]);
  }
  show(shown);
}

/** Shows the first slide with a paragraph in `part`, or else the first of all. */
export function showSlideOf(part: Element | null): void {
  show(
    slides.findIndex((slide) =>
      slide.some((paragraph) => part?.contains(paragraph)),
    ),
  );
}

export const hasSlide = (direction: 1 | -1): boolean =>
  shown + direction in slides;

export const turnSlide = (direction: 1 | -1): void => show(shown + direction);
