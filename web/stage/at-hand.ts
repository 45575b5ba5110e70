// The parts of a report that a reader handles: the meter, the teams, the columns of money, and a lesson's buttons.
// In a lesson they stand with the controls, and the caption and the numbers follow the lesson's words.
import type { Block, Report } from "../../build/wasm/luce.js";
import { Cast } from "../controls/cast";
import { ColumnsView } from "../controls/columns";
import { MeterView } from "../controls/meter";
import { byId, h } from "../dom";
import { setProse } from "../glossary";
import type { Store } from "../state/store";
import { mountReport } from "./report";

export class AtHand {
  readonly columns: ColumnsView;
  private readonly cast = new Cast();
  private readonly meter = new MeterView();
  private readonly buttons = h("div", { id: "offered" });
  private readonly caption = h("p", { class: "caption" });
  private readonly showButtons: (blocks: Block[]) => void;
  private wasInLesson: boolean | undefined;

  constructor(private readonly store: Store) {
    this.columns = new ColumnsView(store, this.cast);
    byId("main").prepend(this.cast.element);
    this.showButtons = mountReport(this.buttons, store);
    byId("work").prepend(this.meter.element);
    byId("controls").prepend(this.buttons);
    byId("notes").append(this.caption);
  }

  /** Whether a block is shown here, and not with the numbers. */
  takes({ layer }: Block): boolean {
    const { lesson, options } = this.store.state;
    return !!lesson && !!options.only && layer === "improvements";
  }

  /** Moves the parts whose places differ between a lesson and the explorer. */
  private arrange(inLesson: boolean): void {
    const [rules, numbers] = [byId("rules"), [byId("side"), byId("report")]];
    if (inLesson) {
      byId("controls").before(this.columns.element);
      byId("notes").append(...numbers, rules);
      return;
    }
    byId("below").prepend(this.columns.element);
    if (!this.wasInLesson) return;
    byId("refused").after(...numbers);
    byId("lesson").after(rules);
  }

  show({ meter, cast, columns, blocks, panels }: Report): void {
    const inLesson = !!this.store.state.lesson;
    if (inLesson !== this.wasInLesson) this.arrange(inLesson);
    this.wasInLesson = inLesson;
    this.meter.show(meter);
    this.cast.show(cast);
    this.columns.show(columns);
    const buttons = blocks.filter((block) => this.takes(block));
    this.showButtons(buttons);
    const { classList } = document.body;
    classList.toggle("with-buttons", buttons.length > 0);
    classList.toggle("with-meter", !!meter);
    classList.toggle("with-cast", cast.length > 0);
    classList.toggle("with-columns", !!columns);
    classList.toggle(
      "with-low-figure",
      panels.some(({ slot, low }) => slot === "main" && low),
    );
  }

  showCaption({ panels }: Report): void {
    const main = panels.find(({ slot }) => slot === "main");
    setProse(this.caption, this.wasInLesson && main ? main.caption : "");
  }
}
