// The handles over a figure: a large grip on each small dot, for the pointer and the arrow keys.
import type { Grip } from "../../build/wasm/luce.js";
import { stopSliders } from "../controls/slider";
import { ARROWS, followPointer, h } from "../dom";
import { grab } from "./actions";
import type { FigureView } from "./figure";

export class Grips {
  private readonly shown = new Map<string, { element: HTMLElement; at: [number, number] }>();

  constructor(private readonly figure: FigureView) {}

  place(grips: Grip[]): void {
    for (const [id, { element }] of this.shown)
      if (!grips.some((grip) => grip.id === id)) {
        element.remove();
        this.shown.delete(id);
      }
    for (const { id, label, at } of grips) {
      const element = this.shown.get(id)?.element ?? this.create(id);
      this.shown.set(id, { element, at });
      if (element.ariaLabel !== label) element.ariaLabel = label;
      element.style.translate = `${at[0]}px ${at[1]}px`;
    }
  }

  private create(id: string): HTMLElement {
    const { figure } = this;
    const element = h("button", { type: "button", class: "grip", "data-grip": id, "aria-describedby": "keys-grip" });
    const where = (): [number, number] => this.shown.get(id)?.at ?? [0, 0];
    const moveTo = (x: number, y: number): void =>
      grab(
        figure.store,
        id,
        figure.use((picture) => picture.locate(x, y)),
        `grip.${id}`,
      );
    element.addEventListener("pointerdown", (event) => {
      const [x, y] = where();
      stopSliders();
      figure.store.hold();
      followPointer(
        event,
        (dx, dy) => moveTo(x + dx, y + dy),
        () => figure.store.release(),
      );
    });
    element.addEventListener("keydown", (event) => {
      const direction = ARROWS[event.key];
      if (!direction) return;
      event.preventDefault();
      const [[x, y], stride] = [where(), event.shiftKey ? 40 : event.altKey ? 2 : 8];
      moveTo(x + stride * direction[0], y + stride * direction[1]);
    });
    figure.plot.append(element);
    return element;
  }
}
