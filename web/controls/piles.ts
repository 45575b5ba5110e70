// A hundred contests, as dots in piles. A dot has the colours of the teams that succeed in it.
// When the chances change, dots move from one pile to another.
import type { Columns } from "../../build/wasm/luce.js";
import { h, prefersStillness, setText } from "../dom";

interface Dot {
  outcome: number;
  x: number;
  y: number;
  /** Where it is going. */
  to: [x: number, y: number];
}

/** In each frame, a dot goes this part of the way that it has left. */
const EASE = 0.16;

/** Where there are two piles, the first has this part of the width. The style sheet has the same number. */
const FIRST_OF_TWO = 0.3;

export class Piles {
  private readonly canvas = h("canvas", { "aria-hidden": "true" });
  private readonly counts = h("div", { class: "counts" });
  readonly element = h(
    "div",
    { class: "piles" },
    h("div", { class: "heap" }, this.canvas),
    this.counts,
  );
  private readonly dots = Array.from({ length: 100 }, (): Dot => ({
    outcome: 0,
    x: NaN,
    y: NaN,
    to: [0, 0],
  }));
  private columns: Columns | undefined;
  private size = { width: 0, height: 0 };
  private radius = 0;
  private isInSight = false;
  private request = 0;
  private chosen: Dot | undefined;
  /** The colour of a contest without a success, and then each agent's. */
  private inks: string[] = [];

  constructor() {
    new ResizeObserver(([entry]) => {
      this.size = entry?.contentRect ?? this.size;
      this.canvas.width = Math.round(this.size.width * devicePixelRatio);
      this.canvas.height = Math.round(this.size.height * devicePixelRatio);
      for (const dot of this.dots) dot.x = NaN;
      this.arrange();
    }).observe(this.canvas);
    new IntersectionObserver((entries) => {
      this.isInSight = !!entries.at(-1)?.isIntersecting;
      this.arrange();
    }).observe(this.canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener(
      "change",
      () => {
        this.inks = [];
        this.arrange();
      },
    );
    this.canvas.addEventListener("contextrestored", () => this.arrange());
  }

  show(columns: Columns): void {
    this.columns = columns;
    const { piles, endings } = columns;
    if (this.counts.children.length !== piles.length)
      this.counts.replaceChildren(...piles.map(() => h("span")));
    this.counts.classList.toggle("two", piles.length === 2);
    piles.forEach((words, k) => setText(this.counts.children[k]!, words));
    // As few dots as possible change their outcome.
    const wanted = endings.map(({ contests }) => contests);
    const spare = this.dots.filter(({ outcome }) => !(wanted[outcome]!-- > 0));
    for (const dot of spare) {
      dot.outcome = wanted.findIndex((count) => count > 0);
      wanted[dot.outcome]!--;
      // A newcomer joins the end of its pile.
      this.dots.push(...this.dots.splice(this.dots.indexOf(dot), 1));
    }
    this.arrange();
  }

  /** Picks out one contest with this outcome, or none. */
  choose(outcome: number | undefined): void {
    const fitting = this.dots.filter((dot) => dot.outcome === outcome);
    this.chosen = fitting[Math.floor(Math.random() * fitting.length)];
    this.arrange();
  }

  private arrange(): void {
    const { width, height } = this.size;
    if (!this.columns || !this.isInSight || width * height === 0) return;
    const { piles, endings } = this.columns;
    const edges =
      piles.length === 2
        ? [0, FIRST_OF_TWO, 1]
        : [...piles.keys(), piles.length].map((k) => k / piles.length);
    const rooms = piles.map(
      (_, k) => 0.92 * width * (edges[k + 1]! - edges[k]!),
    );
    const members = piles.map((_, k) =>
      this.dots.filter(({ outcome }) => endings[outcome]?.pile === k),
    );
    // The dots keep one size unless a pile grows past 60, so that their area can be compared.
    const fits = (pitch: number): boolean =>
      rooms.every(
        (room, k) =>
          Math.floor(room / pitch) * Math.floor(height / pitch) >=
          Math.max(members[k]!.length, piles.length === 2 ? 0 : 60),
      );
    let pitch = 16;
    while (pitch > 2 && !fits(pitch)) pitch -= 0.5;
    this.radius = 0.43 * pitch;
    members.forEach((dots, k) => {
      const perRow = Math.max(Math.floor(rooms[k]! / pitch), 1);
      const left =
        (width * (edges[k]! + edges[k + 1]!) - (perRow - 1) * pitch) / 2;
      dots.sort((a, b) => a.outcome - b.outcome);
      dots.forEach((dot, place) => {
        dot.to = [
          left + pitch * (place % perRow),
          pitch * (Math.floor(place / perRow) + 0.5),
        ];
      });
    });
    this.request ||= requestAnimationFrame(() => this.step());
  }

  private step(): void {
    const isStill = prefersStillness();
    let isMoving = false;
    for (const dot of this.dots) {
      const [x, y] = dot.to;
      const isFar = !isStill && Math.hypot(x - dot.x, y - dot.y) > 0.5;
      dot.x = isFar ? dot.x + EASE * (x - dot.x) : x;
      dot.y = isFar ? dot.y + EASE * (y - dot.y) : y;
      isMoving ||= isFar;
    }
    this.paint();
    this.request = isMoving ? requestAnimationFrame(() => this.step()) : 0;
  }

  private paint(): void {
    const context = this.canvas.getContext("2d");
    if (!context) return;
    if (this.inks.length === 0) {
      const style = getComputedStyle(this.canvas);
      this.inks = ["edge", "agent-0", "agent-1", "agent-2"].map((name) =>
        style.getPropertyValue(`--${name}`),
      );
    }
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, this.size.width, this.size.height);
    const paintDot = ({ outcome, x, y }: Dot, radius: number): void => {
      const winners = [0, 1, 2].filter((agent) => (outcome >> agent) & 1);
      const slices =
        winners.length > 0 ? winners.map((agent) => agent + 1) : [0];
      slices.forEach((ink, k) => {
        const angle = (slice: number): number =>
          Math.PI * (0.5 + (2 * slice) / slices.length);
        context.beginPath();
        context.moveTo(x, y);
        context.arc(x, y, radius, angle(k), angle(k + 1));
        context.fillStyle = this.inks[ink]!;
        context.fill();
      });
    };
    context.globalAlpha = this.chosen ? 0.3 : 1;
    for (const dot of this.dots) paintDot(dot, this.radius);
    context.globalAlpha = 1;
    if (this.chosen) paintDot(this.chosen, 1.2 * this.radius);
  }
}
