// Printing: every fold is opened, every table is whole, and the figures are drawn dark on white.

let printing = false;

export const isPrinting = (): boolean => printing;

/** Calls `redraw` as printing begins and ends. */
export function mountPrinting(redraw: () => void): void {
  let closed: HTMLDetailsElement[] = [];
  addEventListener("beforeprint", () => {
    printing = true;
    closed = [
      ...document.querySelectorAll<HTMLDetailsElement>(
        "#report details:not([open])",
      ),
    ];
    closed.forEach((fold) =>
      Object.assign(fold, { open: true }).dispatchEvent(new Event("toggle")),
    );
    document
      .querySelectorAll("#report .scroller.long")
      .forEach((table) => table.dispatchEvent(new Event("unroll")));
    redraw();
  });
  addEventListener("afterprint", () => {
    printing = false;
    closed.forEach((fold) => (fold.open = false));
    document
      .querySelectorAll("#report .scroller.long")
      .forEach((table) => table.dispatchEvent(new Event("scroll")));
    redraw();
  });
}
