// The parts of a report that a reader handles: the meter, the columns of outcomes, and a lesson's buttons.
// In a lesson they stand with the controls, where they stay in sight.
import type { Block, Report } from "../../build/wasm/luce.js";
import { ColumnsView } from "../controls/columns";
import { MeterView } from "../controls/meter";
import { byId, h } from "../dom";
import type { Store } from "../state/store";
import { mountReport } from "./report";

export class AtHand {
  readonly columns: ColumnsView;
  private readonly meter = new MeterView();
  private readonly buttons = h("div", { id: "offered" });
  private readonly showButtons: (blocks: Block[]) => void;

  constructor(private readonly store: Store) {
    this.columns = new ColumnsView(store);
    this.showButtons = mountReport(this.buttons, store);
    byId("controls").prepend(this.meter.element, this.buttons);
  }

  /** Whether a block is shown here, and not with the numbers. */
  takes({ layer }: Block): boolean {
    const { lesson, options } = this.store.state;
    return !!lesson && !!options.only && layer === "improvements";
  }

  show({ meter, columns, blocks }: Report): void {
    const { element } = this.columns;
    const home = byId(this.store.state.lesson ? "controls" : "below");
    if (element.parentElement !== home)
      if (this.store.state.lesson) this.buttons.before(element);
      else home.prepend(element);
    this.meter.show(meter);
    this.columns.show(columns);
    this.showButtons(blocks.filter((block) => this.takes(block)));
    document.body.classList.toggle("with-columns", !!columns);
    document.body.classList.toggle("with-meter", !!meter);
  }
}
