// The canvas itself: reading out values under the pointer or the keyboard, clicking, and turning.
import type { Readout, Turning } from "../../build/wasm/luce.js";
import { onDrag } from "../controls/drag";
import { arrowOf, h, isShortcut, setText } from "../dom";
import { speak } from "../notices";
import { respond, type ShownFigure } from "./actions";

export class Probe {
  private readonly spot = h("div", { class: "spot" });
  private readonly note = h("div", { class: "readout" });
  private readout: Readout | null = null;
  /** Where the pointer rests, if that is what is being read. */
  private pointer: [number, number] | undefined;

  constructor(private readonly figure: ShownFigure) {
    const { canvas, plot } = figure;
    const { clicks, turning } = figure.panel;
    plot.append(this.spot, this.note);
    this.show(null);
    canvas.className = turning ? "turns" : clicks ? "clicks" : "";
    canvas.addEventListener("pointermove", (event) =>
      this.point(
        event.buttons === 0 ? [event.offsetX, event.offsetY] : undefined,
      ),
    );
    canvas.addEventListener(
      "pointerleave",
      (event) => event.pointerType === "mouse" && this.point(undefined),
    );
    canvas.addEventListener("blur", () => this.point(undefined));
    canvas.addEventListener(
      "focus",
      () => canvas.matches(":focus-visible") && this.step(-1, 0),
    );
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("click", ({ offsetX, offsetY }) =>
      clicks
        ? respond(figure, undefined, [offsetX, offsetY])
        : this.point([offsetX, offsetY]),
    );
    if (turning)
      onDrag(figure.store, canvas, () => {
        const from = figure.store.state.options.camera ?? turning.home;
        return {
          move: (dx, dy) => this.turn(turning, from, 0.4 * dx, 0.4 * dy),
        };
      });
  }

  /** Reads the same place again in a new drawing. */
  refresh(): void {
    if (this.pointer) this.point(this.pointer);
    else if (this.readout) this.step(0, 0);
  }

  private point(at: [number, number] | undefined): void {
    this.pointer = at;
    this.show(at ? this.figure.use((picture) => picture.readAt(...at)) : null);
  }

  private step(series: number, points: number): void {
    this.pointer = undefined;
    const from = this.readout ?? { series: 0, index: 0 };
    this.show(
      this.figure.use((picture) =>
        picture.readOn(from.series, from.index, series, points),
      ),
    );
    speak(this.readout?.lines.join(", ") ?? "");
  }

  private turn(
    { mostTilt }: Turning,
    [turn, tilt]: [number, number],
    right: number,
    down: number,
  ): void {
    const tidy = (degrees: number): number => Math.round(degrees * 10) / 10;
    const camera = {
      turn: tidy((turn - right) % 360),
      tilt: tidy(Math.min(Math.max(tilt + down, 0), mostTilt)),
    };
    this.figure.store.edit({ edit: "camera", ...camera }, "camera");
  }

  private press(event: KeyboardEvent): void {
    const {
      store,
      panel: { clicks, turning },
    } = this.figure;
    if (isShortcut(event)) return;
    const direction = arrowOf(event);
    if (direction && turning && !event.shiftKey)
      this.turn(
        turning,
        store.state.options.camera ?? turning.home,
        6 * direction[0],
        6 * direction[1],
      );
    else if (direction)
      this.step(
        direction[1],
        direction[0] * (event.shiftKey && !turning ? 10 : 1),
      );
    else if (event.key === "Home" && turning)
      this.turn(turning, turning.home, 0, 0);
    else if (event.key === "Enter" && this.readout && clicks)
      respond(this.figure, undefined, this.readout.at);
    else if (event.key === "Escape" && this.readout) this.point(undefined);
    else return;
    event.preventDefault();
  }

  private show(readout: Readout | null): void {
    this.readout = readout;
    this.spot.hidden = this.note.hidden = !readout;
    if (!readout) return;
    const [x, y] = readout.at;
    setText(this.note, readout.lines.join("\n"));
    this.spot.style.translate = `${x}px ${y}px`;
    const left = Math.max(
      0,
      Math.min(x + 14, this.figure.plot.clientWidth - this.note.offsetWidth),
    );
    const above = y - 14 - this.note.offsetHeight;
    this.note.style.translate = `${left}px ${above < 0 ? y + 14 : above}px`;
  }
}
