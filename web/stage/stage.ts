// Puts each frame on the page, and says when what is there is out of date.
import type { Frame, Report, Rule } from "../../build/wasm/luce.js";
import { button, byId, prefersStillness, setAria } from "../dom";
import type { Display } from "../engine/frames";
import { showAlert } from "../notices";
import { isClass } from "../state/game";
import { mountPrinting } from "../print";
import { Pace } from "../state/pace";
import type { Store } from "../state/store";
import { AtHand } from "./at-hand";
import { FigureView, watchScreen } from "./figure";
import { mountMathematics } from "./mathematics";
import { mountReport } from "./report";
import { mountResults } from "../play/results";
import { mountRules } from "./rules";
import { mountSpeech } from "./spoken";

/** What belongs to an earlier state fades after this long, which spares quick answers a flicker. */
const FADE_MS = 150;

/** A button that says what lies further down, and goes there. */
function wayTo({
  element,
  title,
}: {
  element: HTMLElement;
  title: string;
}): HTMLElement {
  const behavior = (): ScrollBehavior =>
    prefersStillness() ? "auto" : "smooth";
  // `scrollIntoView` would also scroll a course page that holds the explorer in a frame.
  const go = (): void => {
    const { top, height } = element.getBoundingClientRect();
    scrollBy({ top: top + (height - innerHeight) / 2, behavior: behavior() });
  };
  return button(`↓ ${title}`, go);
}

export class Stage implements Display {
  private readonly app = byId("app");
  private readonly figures = new Map<string, FigureView>();
  private readonly showRulesTogether = mountRules(byId("rules"));
  /** The places for one rule each, above the controls that it explains. */
  private readonly ruleSlots = [
    ...byId("controls").querySelectorAll<HTMLElement>(".rule"),
  ].map((element) => ({ element, show: mountRules(element) }));
  private readonly showMathematics = mountMathematics(byId("mathematics"));
  private readonly showBlocks: ReturnType<typeof mountReport>;
  private readonly showBoard: ReturnType<typeof mountReport>;
  private readonly showResults: ReturnType<typeof mountResults>;
  private readonly speakChanges: ReturnType<typeof mountSpeech>;
  private readonly atHand: AtHand;
  private readonly pace: Pace;
  private titlesBelow = "";
  private fadeTimer = 0;

  /** `onReport` is called with each report that is put into words. */
  constructor(
    private readonly store: Store,
    private readonly onReport: (report: Report) => void,
  ) {
    this.atHand = new AtHand(store);
    this.pace = new Pace(store);
    this.showBlocks = mountReport(byId("report"), store);
    this.showBoard = mountReport(byId("board"), store);
    this.showResults = mountResults(byId("results"), store);
    this.speakChanges = mountSpeech(store);
    const redraw = (): void => this.figures.forEach((figure) => figure.draw());
    watchScreen(redraw);
    mountPrinting(redraw);
    store.watch(({ mode }, before) => mode !== before.mode && redraw());
    // A stale report's buttons would apply an old answer to a new scenario.
    const blockIfStale = (event: Event): void => {
      if (this.app.classList.contains("stale")) event.stopPropagation();
    };
    for (const id of ["report", "offered"])
      byId(id).addEventListener("click", blockIfStale, true);
  }

  show(frame: Frame): void {
    const [report] = frame;
    this.store.report = report;
    const added = this.showFigures(frame);
    this.atHand.show(report);
    const showWords = (): void => this.showWords(report);
    if (added.length > 0) this.pace.runNow(showWords);
    else this.pace.follow(showWords);
    // While frames keep coming, what is on screen is fresh enough not to fade.
    this.stopFading();
    added.find(({ panel }) => panel.slot === "main")?.measure();
    // An animation makes frames of its own, so it starts once this one is done.
    const animation = added.find(({ panel }) => panel.plays);
    if (animation) queueMicrotask(() => animation.play());
  }

  /** Returns the figures that are new on the page. */
  private showFigures([{ panels }, ...drawings]: Frame): FigureView[] {
    const keys = panels.map(({ slot, id }) => `${slot}.${id}`);
    for (const [key, figure] of this.figures)
      if (!keys.includes(key)) {
        figure.remove();
        this.figures.delete(key);
      }
    const added: FigureView[] = [];
    panels.forEach((panel, k) => {
      let figure = this.figures.get(keys[k]!);
      if (!figure) {
        figure = new FigureView(panel, this.store);
        const onward = panel.slot === "main" ? byId("onward") : null;
        byId(panel.slot).insertBefore(figure.element, onward);
        this.figures.set(keys[k]!, figure);
        added.push(figure);
      }
      figure.show(panel, drawings[k]!);
    });
    return added;
  }

  private showWords(report: Report): void {
    this.figures.forEach((figure) => figure.showWords());
    this.atHand.showCaption(report);
    this.showRules(report.rules);
    this.showBlocks(
      report.blocks.filter((block) => !block.main && !this.atHand.takes(block)),
    );
    this.showBoard(report.blocks.filter(({ main }) => main));
    this.showMathematics(report.mathematics);
    this.showResults(report.results ?? null);
    const figuresBelow = [...this.figures.values()]
      .filter(({ panel }) => panel.slot === "below")
      .map(({ element, panel }) => ({ element, title: panel.title }));
    const below = [
      ...(report.columns ? [this.atHand.columns] : []),
      ...figuresBelow,
    ];
    const titles = below.map(({ title }) => title).join();
    if (titles !== this.titlesBelow)
      byId("onward").replaceChildren(...below.map(wayTo));
    this.titlesBelow = titles;
    this.speakChanges(report);
    byId("waiting").hidden = true;
    this.onReport(report);
  }

  /** Shows each rule above its controls. In a lesson or a class, the rules stand together instead. */
  private showRules(rules: Rule[]): void {
    const { state, dragging } = this.store;
    const isTogether = !!state.options.only || isClass(state);
    this.showRulesTogether(isTogether ? rules : []);
    this.ruleSlots.forEach(({ element, show }, k) => {
      // Words that change in a drag must not move the slider under the pointer.
      if (dragging) element.style.height ||= `${element.offsetHeight}px`;
      else element.style.height = "";
      show(isTogether ? [] : rules.slice(k, k + 1));
    });
  }

  private stopFading(): void {
    clearTimeout(this.fadeTimer);
    this.fadeTimer = 0;
  }

  mark(stale: boolean, progress: number | undefined): void {
    const { classList } = this.app;
    classList.toggle("stale", stale);
    if (stale)
      this.fadeTimer ||= window.setTimeout(
        () => classList.add("faded"),
        FADE_MS,
      );
    else {
      this.stopFading();
      classList.toggle("faded", false);
    }
    classList.toggle("busy", progress !== undefined);
    setAria(byId("report"), "busy", String(stale));
    const bar = byId("progress") as HTMLProgressElement;
    bar.parentElement?.classList.toggle("working", progress !== undefined);
    if (progress) bar.value = progress;
    else bar.removeAttribute("value");
  }

  fail(error: unknown): void {
    showAlert(error, "No result for this scenario. ");
    byId("waiting").textContent =
      "There is no figure for this scenario. Change a number, or choose an example.";
  }
}
