// The meter of a step with a goal: the score, and a bar with marks for the start and the goal.
import type { Meter } from "../../build/wasm/luce.js";
import { h, setAria, setText } from "../dom";

export class MeterView {
  private readonly words = [h("span"), h("strong"), h("span")];
  private readonly news = h("span", { class: "news" });
  private readonly fill = h("div", { class: "fill" });
  private readonly marks = [
    h("div", { class: "tick" }),
    h("div", { class: "tick" }),
  ];
  private readonly bar = h(
    "div",
    { class: "bar", role: "meter", "aria-label": "Score", "aria-valuemax": 1 },
    this.fill,
    ...this.marks,
  );
  readonly element = h(
    "div",
    { id: "meter", hidden: true },
    h("div", { class: "score" }, h("p", {}, ...this.words), this.news),
    this.bar,
  );

  show(meter: Meter | null): void {
    this.element.hidden = !meter;
    if (!meter) return;
    const { words, change, isBetter, isReached, filled, marks } = meter;
    this.words.forEach((part, k) => setText(part, words[k]!));
    setText(this.news, isReached ? "✓ Goal reached" : change);
    this.element.classList.toggle("reached", isReached);
    this.element.classList.toggle("better", isBetter);
    this.fill.style.width = `${100 * filled}%`;
    setAria(this.bar, "valuenow", filled.toFixed(2));
    setAria(
      this.bar,
      "valuetext",
      [words.join(""), ...marks.map(([, label]) => label)].join(", "),
    );
    this.marks.forEach((mark, k) => {
      const [place, label] = marks[k] ?? [];
      mark.hidden = place === undefined;
      mark.style.left = `${100 * (place ?? 0)}%`;
      setText(mark, label ?? "");
    });
  }
}
