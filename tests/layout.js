// What must hold of a step's screen at any size: its parts are in sight together, and none covers another.

export const SIZES = {
  "a small phone": [360, 560],
  "a phone on its side": [667, 331],
  "a phone": [390, 844],
  "a tablet": [820, 1180],
  "an old projector": [1024, 768],
  "a laptop": [1366, 680],
  "a projector": [1920, 1080],
};

/** Lists what is wrong with the screen. It runs in the page. */
function measureScene() {
  const all = (selector) =>
    [...document.querySelectorAll(selector)].filter((part) =>
      part.checkVisibility(),
    );
  const overlap = (a, b) => ({
    left: Math.max(a.left, b.left),
    right: Math.min(a.right, b.right),
    top: Math.max(a.top, b.top),
    bottom: Math.min(a.bottom, b.bottom),
  });
  const sizeOf = (box) => [box.right - box.left, box.bottom - box.top];
  /** The part of an element that neither the window nor a scrolling box cuts off. */
  const inSight = (part) => {
    let box = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
    for (let at = part; at !== document.body; at = at.parentElement) {
      const { overflowY, display, position } = getComputedStyle(at);
      if (at === part || (overflowY !== "visible" && display !== "contents"))
        box = overlap(box, at.getBoundingClientRect());
      if (position === "fixed") break;
    }
    return box;
  };
  const nameOf = (part) =>
    `${part.id || part.className || part.tagName} “${(part.ariaLabel ?? part.textContent).slice(0, 30)}”`;
  const faults = [];
  const expectWhole = (part) => {
    const [whole, seen] = [part.getBoundingClientRect(), inSight(part)];
    if (sizeOf(whole).some((length, k) => sizeOf(seen)[k] < length - 1.5))
      faults.push(`${nameOf(part)} is cut off`);
  };
  const expectHeight = (part, least) => {
    const [, height] = sizeOf(inSight(part));
    // A fraction may reach a few pixels past its line.
    if (
      height <
      Math.min(least, part.scrollHeight || least) -
        (part.querySelector("math") ? 4 : 1.5)
    )
      faults.push(`${nameOf(part)} is ${Math.round(height)} px high`);
  };
  const lines = (part, count) =>
    count * parseFloat(getComputedStyle(part).lineHeight);

  const { scrollWidth, scrollHeight } = document.documentElement;
  if (scrollWidth > innerWidth || scrollHeight > innerHeight + 1)
    faults.push(`the page is ${scrollWidth} by ${scrollHeight} px`);
  all(
    "#lesson-head button, #steps button, #meter .score > *, #meter .tick, #main .plot, .outcome, #cast li",
  ).forEach(expectWhole);
  // A long task, and many controls, may scroll in their own places.
  for (const task of all("#task p"))
    if (task.textContent.length <= 120) expectWhole(task);
  for (const words of all("#words, #task"))
    expectHeight(words, lines(words, 2));
  const controls = all("#controls :is(input, select, textarea, button)");
  const rows = all("#controls .row");
  (rows.length <= 2 && controls.length <= 6
    ? controls
    : controls.slice(0, 1)
  ).forEach(expectWhole);
  for (const plot of all("#main .plot"))
    if (plot.clientHeight < (plot.closest(".low") ? 70 : 120))
      faults.push(`the figure is ${plot.clientHeight} px high`);
  for (const stack of all(".stack"))
    if (stack.clientHeight < 60)
      faults.push(`a column is ${stack.clientHeight} px high`);
  for (const text of all("#meter .score, .bubble, #steps button, #lesson-head"))
    if (
      text.scrollHeight > text.clientHeight + 4 ||
      text.scrollWidth > text.clientWidth + 1
    )
      faults.push(`the text of ${nameOf(text)} does not fit`);

  const parts = all(
    "#lesson-head, #words, #task, #steps, #meter .score, #meter .tick, #main :is(.plot, .figure-head, figcaption), #poster > *, #cast li, .outcome, .piles, #controls, #rules:not(#notes *)",
  );
  parts.forEach((part, k) => {
    for (const other of parts.slice(0, k))
      if (sizeOf(overlap(inSight(part), inSight(other))).every((x) => x > 2))
        faults.push(`${nameOf(part)} covers ${nameOf(other)}`);
  });
  return faults;
}

/** Gives the window each size in turn, and lists the faults of its screen. */
export async function faultsAtSizes(page, sizes = SIZES) {
  const faults = [];
  for (const [name, [width, height]] of Object.entries(sizes)) {
    await page.setViewportSize({ width, height });
    // The layout follows the window in one frame, and "Read on" follows the layout in the next.
    await page.evaluate(async () => {
      for (let k = 0; k < 2; k++) await new Promise(requestAnimationFrame);
    });
    const found = new Set(await page.evaluate(measureScene));
    faults.push(...[...found].map((fault) => `on ${name}, ${fault}`));
  }
  return faults;
}
