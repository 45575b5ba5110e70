// A step's words scroll, while its figure and controls stay in place.
import { byId, prefersStillness } from "../dom";
import { hasSlide, showSlideOf, turnSlide } from "./slides";

/** Less than this many pixels out of sight is rounding, or only a margin. */
const SLACK = 6;

/** The element that scrolls: the card's body beside the figure, or on a phone everything under it. */
function scroller(): HTMLElement {
  const body = byId("lesson").querySelector<HTMLElement>(".lesson-body");
  return body && getComputedStyle(body).overflowY === "auto"
    ? body
    : byId("app");
}

export const scrollPosition = (): number => scroller().scrollTop;

export function scrollWordsTo(top: number): void {
  scroller().scrollTop = top;
}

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
  scroller().scrollBy({ top, behavior });
}

/** The top and bottom of the part of the screen in which words can be read. */
function readingArea(): { top: number; bottom: number } {
  const { top, bottom } = scroller().getBoundingClientRect();
  const { scrollPaddingTop, scrollPaddingBottom } =
    getComputedStyle(scroller());
  return {
    top: top + (parseFloat(scrollPaddingTop) || 0),
    bottom: bottom - (parseFloat(scrollPaddingBottom) || 0),
  };
}

/** The first of the card's paragraphs that reaches below the reading area. */
function firstCutOff(): DOMRect | undefined {
  const { bottom } = readingArea();
  return [
    ...byId("lesson").querySelectorAll(".lesson-body :is(p, li, .actions)"),
  ]
    .map((paragraph) => paragraph.getBoundingClientRect())
    .find((box) => box.bottom > bottom + SLACK);
}

/** Whether some words are still to come (1), or have gone by (−1). */
export const hasMoreWords = (direction: 1 | -1): boolean =>
  canScroll(direction) || hasSlide(direction);

function canScroll(direction: 1 | -1): boolean {
  const { scrollTop, scrollHeight, clientHeight } = scroller();
  if (direction === -1) return scrollTop > SLACK;
  return (
    scrollHeight - clientHeight - scrollTop > SLACK &&
    firstCutOff() !== undefined
  );
}

/** Shows the next or the previous screenful of words. Going on, the first paragraph that was cut off comes to the top. */
export function turnPage(direction: 1 | -1): void {
  if (!canScroll(direction)) {
    turnSlide(direction);
    return scrollWordsTo(0);
  }
  const { top, bottom } = readingArea();
  const screenful = 0.85 * (bottom - top);
  const toParagraph = (firstCutOff()?.top ?? top) - top;
  // A paragraph that is taller than the reading area is turned by screenfuls.
  const isByParagraph = direction === 1 && toParagraph > 0.2 * screenful;
  scroller().scrollTop += isByParagraph ? toParagraph : direction * screenful;
}

/** Tells the style sheet how tall the controls are, so that scrolling to a paragraph does not hide it behind them. */
export function watchControlsHeight(): void {
  const controls = byId("controls");
  new ResizeObserver(() => {
    const sticks = getComputedStyle(controls).position === "sticky";
    const height = sticks ? controls.offsetHeight : 0;
    byId("app").style.setProperty("--controls-height", `${height}px`);
  }).observe(controls);
}
