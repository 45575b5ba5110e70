// One figure on the page: its canvas, caption, handles and buttons.
import type { Panel, Picture } from "../../build/wasm/luce.js";
import { button, h, setText, setAria, pageAddress } from "../dom";
import { setProse } from "../glossary";
import { attempt } from "../notices";
import { isPrinting } from "../print";
import { showData, showExports } from "../share/figures";
import { animate } from "../state/animate";
import { fragmentOf } from "../state/documents";
import type { Store } from "../state/store";
import { Grips } from "./grips";
import {
  darkness,
  drawOn,
  isDark,
  withPicture,
  type Look,
} from "../engine/picture";
import { Probe } from "./probe";

/** How long a figure that is an animation takes to play. */
const PLAYING_MS = 6000;

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  let k = 0;
  while (k < a.length && a[k] === b[k]) k++;
  return k === a.length && k === b.length;
}

export class FigureView {
  readonly element: HTMLElement;
  readonly canvas = h("canvas", { role: "img", tabindex: 0 });
  readonly plot = h("div", { class: "plot" }, this.canvas);
  private readonly title = h("h2");
  private readonly caption: HTMLElement;
  private readonly grips: Grips;
  private readonly probe: Probe;
  private readonly sizes: ResizeObserver;
  private readonly sight: IntersectionObserver;
  private inSight: boolean;
  private overdue = 0;
  private size = { width: 0, height: 0 };
  private bytes: Uint8Array = new Uint8Array();

  constructor(
    public panel: Panel,
    readonly store: Store,
  ) {
    const { id, slot, turning } = panel;
    this.inSight = slot !== "below";
    this.caption = h("figcaption", { id: `caption-${id}` });
    this.canvas.setAttribute(
      "aria-describedby",
      `caption-${id} keys-${turning ? "surface" : "figure"}`,
    );
    const subject = (): Parameters<typeof showData>[0] => ({
      ...this.panel,
      bytes: this.bytes,
    });
    const tool = (label: string, open: typeof showData): HTMLElement =>
      button(label, () => attempt(() => open(subject())), { class: "quiet" });
    const head = h(
      "div",
      { class: "figure-head" },
      this.title,
      panel.plays &&
        button("Play again", () => this.play(), { class: "replay small" }),
      tool("Data", showData),
      tool("Export", (figure) =>
        showExports(
          figure, // A path on the author's own computer has no place in a paper.
          (location.protocol.startsWith("http") ? pageAddress() : "") +
            fragmentOf(store.document),
        ),
      ),
    );
    this.element = h(
      "figure",
      { "data-figure": id, class: panel.low && "low" },
      h("div", { class: "frame" }, head, this.plot),
      this.caption,
    );
    this.canvas.addEventListener("contextrestored", () => this.draw());
    this.grips = new Grips(this);
    this.probe = new Probe(this);
    this.sizes = new ResizeObserver(([entry]) => {
      if (entry && !isPrinting()) this.fit(entry.contentRect);
    });
    this.sizes.observe(this.plot);
    this.sight = new IntersectionObserver((entries) => {
      this.inSight = entries.at(-1)?.isIntersecting ?? true;
      if (this.inSight && this.overdue) this.draw();
    });
    this.sight.observe(this.plot);
  }

  private get look(): Look {
    const [width, height] = this.panel.page;
    if (isPrinting()) return { width, height, zoom: 1, dark: false };
    const zoom =
      this.store.state.mode === "present"
        ? Math.min(
            Math.max(
              Math.min(this.size.width / 440, this.size.height / 270),
              1.15,
            ),
            2.6,
          )
        : 1;
    return { ...this.size, zoom, dark: isDark() };
  }

  use<T>(job: (picture: Picture) => T): T {
    return withPicture(this.bytes, this.look, job);
  }

  show(panel: Panel, bytes: Uint8Array): void {
    const same = isSame(bytes, this.bytes);
    this.bytes = bytes;
    this.panel = panel;
    const height = panel.low ? `${panel.page[1] / 14}rem` : "";
    if (this.plot.style.getPropertyValue("--needed-height") !== height)
      this.plot.style.setProperty("--needed-height", height);
    if (!same) this.drawInTurn();
  }

  play(): void {
    animate(this.store, PLAYING_MS);
  }

  showWords(): void {
    const { title, caption } = this.panel;
    setText(this.title, title);
    setProse(this.caption, caption);
    setAria(this.canvas, "label", title);
  }

  /** Takes its size now. Left to the observer, the first drawing would lengthen the task that paints a new view. */
  measure(): void {
    this.fit(this.plot.getBoundingClientRect());
  }

  private fit({ width, height }: DOMRectReadOnly): void {
    if (width === this.size.width && height === this.size.height) return;
    this.size = { width, height };
    this.drawInTurn();
  }

  /** A figure out of sight waits until the input rests, or it scrolls into view. */
  private drawInTurn(): void {
    clearTimeout(this.overdue);
    if (this.inSight) this.draw();
    else this.overdue = window.setTimeout(() => this.draw(), 200);
  }

  /** Draws, unless the figure has no size yet, as in a hidden frame. */
  draw(): void {
    clearTimeout(this.overdue);
    this.overdue = 0;
    if (this.size.width < 1 || this.size.height < 1) return;
    attempt(() => {
      const ratio = isPrinting() ? 3 : devicePixelRatio;
      this.grips.place(
        this.use((picture) => drawOn(this.canvas, picture, this.look, ratio)),
      );
      this.probe.refresh();
    });
  }

  remove(): void {
    clearTimeout(this.overdue);
    this.sight.disconnect();
    this.sizes.disconnect();
    this.element.remove();
  }
}

/** Calls `redraw` when the theme or the pixel ratio changes, as on a move to another screen. */
export function watchScreen(redraw: () => void): void {
  darkness.addEventListener("change", redraw);
  const watchRatio = (): void => {
    const changed = (): void => {
      redraw();
      watchRatio();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      "change",
      changed,
      { once: true },
    );
  };
  watchRatio();
}
