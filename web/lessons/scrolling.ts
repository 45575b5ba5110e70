// A step's words scroll, while its task, figure and controls stay in place.
import { byId, prefersStillness } from "../dom";
import { hasSlide, showSlideOf, turnSlide } from "./slides";

/** Less than this many pixels out of sight is rounding, or only a margin. */
const SLACK = 6;

/** Returns the part of the screen in which words can be read. */
const readingArea = (): DOMRect => byId("words").getBoundingClientRect();

/** Scrolls the card's first element that matches `selector` into view. */
export function showPart(
  selector: string,
  block: "start" | "nearest",
  smoothly: boolean,
): void {
  const behavior = smoothly && !prefersStillness() ? "smooth" : "auto";
  const part = byId("lesson").querySelector(selector);
  if (!part) return;
  showSlideOf(part);
  // `scrollIntoView` would also scroll a course page that holds the lesson in a frame.
  const [area, box] = [readingArea(), part.getBoundingClientRect()];
  const [toTop, toBottom] = [box.top - area.top, box.bottom - area.bottom];
  const top =
    block === "start" ? toTop : Math.min(toTop, Math.max(toBottom, 0));
  byId("words").scrollBy({ top, behavior });
}

/** The first of the card's paragraphs that reaches below the reading area. */
function firstCutOff(): DOMRect | undefined {
  const { bottom } = readingArea();
  return [...byId("lesson-body").querySelectorAll("p, li, .actions")]
    .filter((paragraph) => !paragraph.closest("details:not([open])"))
    .map((paragraph) => paragraph.getBoundingClientRect())
    .find((box) => box.bottom > bottom + 1);
}

/** Whether some words are still to come (1), or have gone by (−1). */
export const hasMoreWords = (direction: 1 | -1): boolean =>
  canScroll(direction) || hasSlide(direction);

const canScroll = (direction: 1 | -1): boolean =>
  direction === 1
    ? firstCutOff() !== undefined
    : byId("words").scrollTop > SLACK;

/** Shows the next or the previous screenful of words. Going on, the first paragraph that was cut off comes to the top. */
export function turnPage(direction: 1 | -1): void {
  const words = byId("words");
  if (!canScroll(direction)) {
    turnSlide(direction);
    words.scrollTop = 0;
    return;
  }
  const { top, height } = readingArea();
  const toParagraph = (firstCutOff()?.top ?? top) - top;
  // A paragraph that is taller than the reading area is turned by screenfuls, which overlap by a line.
  const line = parseFloat(getComputedStyle(words).lineHeight);
  const screenful = Math.max(height - line, line);
  const isByParagraph = direction === 1 && toParagraph > SLACK;
  words.scrollTop += isByParagraph ? toParagraph : direction * screenful;
}
