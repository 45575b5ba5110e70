// Puts each frame on the page, and says when what is there is out of date.
import { byId } from "../dom";
import type { Audience } from "../engine/frames";
import { showAlert } from "../notices";
import type { Store } from "../state/store";
import { FigureView, watchScreen } from "./figure";
import { mountReport } from "./report";

/** `onReport` is called after each frame, for the controls that show what the solver chose. */
export function mountStage(store: Store, onReport: () => void): Audience {
  const figures = new Map<string, FigureView>();
  const showBlocks = mountReport(byId("report"), store);
  const [app, bar] = [byId("app"), byId("progress") as HTMLProgressElement];
  const redraw = (): void => figures.forEach((figure) => figure.draw());
  watchScreen(redraw);
  store.watch(({ mode }, before) => mode !== before.mode && redraw());
  // A stale report's buttons would apply an old answer to a new scenario.
  byId("report").addEventListener(
    "click",
    (event) => app.classList.contains("stale") && event.stopPropagation(),
    true,
  );

  return {
    show([report, ...drawings]): void {
      const needsReport = report.target.length + report.ranges.length > 0;
      store.report = report;
      const keys = report.panels.map(({ slot, id }) => `${slot}.${id}`);
      for (const [key, figure] of figures)
        if (!keys.includes(key)) {
          figure.remove();
          figures.delete(key);
        }
      let main: FigureView | undefined;
      report.panels.forEach((panel, k) => {
        const key = keys[k] ?? "";
        const figure = figures.get(key) ?? new FigureView(panel, store);
        if (!figures.has(key)) {
          byId(panel.slot).append(figure.element);
          if (panel.slot === "main") main = figure;
        }
        figures.set(key, figure);
        figure.show(panel, drawings[k] ?? new Uint8Array());
      });
      showBlocks(report.blocks);
      byId("waiting").hidden = true;
      if (needsReport) onReport();
      main?.measure();
    },
    mark(stale, progress): void {
      app.classList.toggle("stale", stale);
      app.classList.toggle("busy", progress !== undefined);
      byId("report").ariaBusy = String(stale);
      if (progress) bar.value = progress;
      else bar.removeAttribute("value");
    },
    fail(error): void {
      showAlert(error, "No result for this scenario. ");
      byId("waiting").textContent =
        "There is no figure for this scenario. Change a number, or choose an example.";
    },
  };
}
