// The canvas itself: reading out values under the pointer or the keyboard, clicking, and turning.
import type { Readout } from "../../build/wasm/luce.js";
import { ARROWS, followPointer, h, setText } from "../dom";
import { withOptions } from "../state/state";
import { grab } from "./actions";
import type { FigureView } from "./figure";

const CLICKABLE = ["plane", "sweep", "share"];
const FIRST_CAMERA: [number, number] = [45, 24];

export class Probe {
  private readonly spot = h("div", { class: "spot" });
  private readonly note = h("div", { class: "readout", "aria-live": "polite" });
  private readout: Readout | null = null;
  /** Where the pointer rests, if that is what is being read. */
  private pointer: [number, number] | undefined;

  constructor(private readonly figure: FigureView) {
    const { canvas, plot, id } = figure;
    plot.append(this.spot, this.note);
    this.show(null);
    canvas.className = id === "surface" ? "turns" : CLICKABLE.includes(id) ? "clicks" : "";
    canvas.addEventListener("pointermove", (event) =>
      this.point(event.buttons === 0 ? [event.offsetX, event.offsetY] : undefined),
    );
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.point(undefined));
    canvas.addEventListener("blur", () => this.point(undefined));
    canvas.addEventListener("focus", () => canvas.matches(":focus-visible") && this.step(-1, 0));
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("click", ({ offsetX, offsetY }) =>
      CLICKABLE.includes(id) ? this.click([offsetX, offsetY]) : this.point([offsetX, offsetY]),
    );
    if (id === "surface")
      canvas.addEventListener("pointerdown", (event) => {
        const from = figure.store.state.options.camera ?? FIRST_CAMERA;
        figure.store.hold();
        followPointer(
          event,
          (dx, dy) => this.turn(from, 0.4 * dx, 0.4 * dy),
          () => figure.store.release(),
        );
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
    const place = this.readout?.place ?? [0, 0];
    this.show(this.figure.use((picture) => picture.readOn(...place, series, points)));
  }

  private click(at: [number, number]): void {
    grab(
      this.figure.store,
      this.figure.id,
      this.figure.use((picture) => picture.locate(...at)),
    );
  }

  private turn([turn, tilt]: [number, number], right: number, down: number): void {
    const { store } = this.figure;
    const camera: [number, number] = [
      Math.round(((turn - right) % 360) * 10) / 10,
      Math.round(Math.min(Math.max(tilt + down, 0), 89) * 10) / 10,
    ];
    store.set(withOptions(store.state, { camera }), "camera");
  }

  private press(event: KeyboardEvent): void {
    const { id, store } = this.figure;
    const direction = ARROWS[event.key];
    if (direction && id === "surface" && !event.shiftKey)
      this.turn(store.state.options.camera ?? FIRST_CAMERA, 6 * direction[0], 6 * direction[1]);
    else if (direction) this.step(direction[1], direction[0] * (event.shiftKey && id !== "surface" ? 10 : 1));
    else if (event.key === "Home" && id === "surface") this.turn(FIRST_CAMERA, 0, 0);
    else if (event.key === "Enter" && this.readout && CLICKABLE.includes(id)) this.click(this.readout.at);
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
    const left = Math.max(0, Math.min(x + 14, this.figure.plot.clientWidth - this.note.offsetWidth));
    const above = y - 14 - this.note.offsetHeight;
    this.note.style.translate = `${left}px ${above < 0 ? y + 14 : above}px`;
  }
}
