// The handles over a figure: a large grip on each small dot, for the pointer and the arrow keys.
import type { Grip } from "../../build/wasm/luce.js";
import { onDrag } from "../controls/drag";
import { arrowOf, h, setAria } from "../dom";
import { respond, type ShownFigure } from "./actions";

export class Grips {
  private readonly elements: HTMLElement[] = [];
  private shown: Grip[] = [];

  constructor(private readonly figure: ShownFigure) {}

  place(grips: Grip[]): void {
    this.shown = grips;
    for (const spare of this.elements.splice(grips.length)) spare.remove();
    grips.forEach(({ label, at }, index) => {
      const element = (this.elements[index] ??= this.create(index));
      setAria(element, "label", label);
      element.style.translate = `${at[0]}px ${at[1]}px`;
    });
  }

  private create(index: number): HTMLElement {
    const { figure } = this;
    const element = h("button", {
      type: "button",
      class: "grip",
      "aria-describedby": "keys-grip",
    });
    const where = (): [number, number] => this.shown[index]?.at ?? [0, 0];
    const moveTo = (x: number, y: number): void =>
      respond(figure, index, [x, y]);
    onDrag(figure.store, element, () => {
      const [x, y] = where();
      return { move: (dx, dy) => moveTo(x + dx, y + dy) };
    });
    element.addEventListener("keydown", (event) => {
      const direction = arrowOf(event);
      if (!direction) return;
      event.preventDefault();
      const [[x, y], stride] = [where(), event.shiftKey ? 40 : 8];
      moveTo(x + stride * direction[0], y + stride * direction[1]);
    });
    figure.plot.append(element);
    return element;
  }
}
