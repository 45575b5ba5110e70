// Hands over from the prerendered first screen, which scripts/prerender.js wrote into the page, to the live page.
import { byId } from "./dom";

const FADE_MS = 200;

/** The id of the button that the reader last pressed before the page worked. */
let pressedEarly: string | undefined;

/** An inert button gets no click of its own, so this looks for one at the place where the page was clicked. */
function notePress({ clientX: x, clientY: y }: MouseEvent): void {
  const buttons = document.querySelectorAll(
    "#invitation button, #lessons, [role=tab]",
  );
  for (const button of buttons) {
    const { left, right, top, bottom } = button.getBoundingClientRect();
    if (left < x && x < right && top < y && y < bottom)
      pressedEarly = button.id;
  }
}

/** Remembers a press on the invitation, Lessons or a view's tab, so that it takes effect once the page is live. */
export function rememberEarlyPresses(): void {
  addEventListener("click", notePress);
}

/** Fades the prerendered figure out over the live one, whose labels may lie a little differently. */
function fadeOut(figure: Element): void {
  document.querySelector("#main .plot")?.append(figure);
  const fade = figure.animate({ opacity: [1, 0] }, FADE_MS);
  fade.addEventListener("finish", () => figure.remove());
}

/** Keeps the formula in the prerendered screen's small font until the whole one is here, so that no line shifts. */
function keepSmallFont(): void {
  const { classList } = byId("controls");
  const done = (): void => classList.remove("awaiting-font");
  classList.add("awaiting-font");
  document.fonts.load('1em "Luce Math"').then(done, done);
}

function enableControls(): void {
  removeEventListener("click", notePress);
  for (const control of document.querySelectorAll("[inert]")) {
    control.removeAttribute("inert");
    control.removeAttribute("aria-disabled");
  }
  byId("computing").textContent = "Computing…";
}

/**
 * Removes the prerendered screen, and calls `mount` to build the live one. Without a link to open,
 * `mount` finishes before the next paint, so the reader never sees an empty page.
 */
export async function replaceFirstScreen(
  mount: () => Promise<void>,
): Promise<void> {
  const root = document.documentElement;
  const wasShown = root.hasAttribute("data-prerendered") && !location.hash;
  const figure = document.querySelector(".prerendered-figure");
  // The reader may have scrolled already, and emptying the page would lose their place.
  const scrolled = [root, byId("controls")].map((element) => ({
    element,
    top: element.scrollTop,
  }));
  root.removeAttribute("data-prerendered");
  for (const part of document.querySelectorAll(".prerendered")) part.remove();
  if (wasShown) keepSmallFont();

  await mount();

  enableControls();
  if (!wasShown) return;
  for (const { element, top } of scrolled) if (top > 0) element.scrollTop = top;
  if (figure) fadeOut(figure);
  if (pressedEarly) byId(pressedEarly).click();
}
