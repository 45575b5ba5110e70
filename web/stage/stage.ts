// Puts each frame on the page, and says when what is there is out of date.
import { button, byId, prefersStillness, setAria } from "../dom";
import type { Audience } from "../engine/frames";
import { showAlert, speak } from "../notices";
import { mountPrinting } from "../print";
import type { Store } from "../state/store";
import { FigureView, watchScreen } from "./figure";
import { mountReport } from "./report";
import { mountRules } from "./rules";

/** What belongs to an earlier state fades after this long, which spares quick answers a flicker. */
const FADE_MS = 150;

/** A button that says what lies further down, and goes there. */
function wayTo({ element, panel }: FigureView): HTMLElement {
  return button(`↓ ${panel.title}`, () =>
    element.scrollIntoView({
      block: "center",
      behavior: prefersStillness() ? "auto" : "smooth",
    }),
  );
}

/** `onReport` is called after each frame, and hears whether the controls show anything that the solver chose. */
export function mountStage(
  store: Store,
  onReport: (forControls: boolean) => void,
): Audience {
  const figures = new Map<string, FigureView>();
  const showBlocks = mountReport(byId("report"), store);
  const [app, bar] = [byId("app"), byId("progress") as HTMLProgressElement];
  const redraw = (): void => figures.forEach((figure) => figure.draw());
  watchScreen(redraw);
  mountPrinting(redraw);
  const showRules = mountRules(byId("rules"));
  let [below, faded] = ["", 0];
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
          byId(panel.slot).insertBefore(
            figure.element,
            panel.slot === "main" ? byId("onward") : null,
          );
          if (panel.slot === "main") main = figure;
        }
        figures.set(key, figure);
        figure.show(panel, drawings[k] ?? new Uint8Array());
      });
      showRules(report.rules);
      showBlocks(report.blocks);
      const further = [...figures.values()].filter(
        ({ panel }) => panel.slot === "below",
      );
      const titles = further.map(({ panel }) => panel.title).join();
      if (titles !== below)
        byId("onward").replaceChildren(...further.map(wayTo));
      below = titles;
      speak(
        report.panels.find(({ slot }) => slot === "main")?.caption ?? "",
        "figure",
        () => store.dragging,
      );
      // While frames keep coming, what is on screen is fresh enough not to fade.
      clearTimeout(faded);
      faded = 0;
      byId("waiting").hidden = true;
      onReport(needsReport);
      main?.measure();
    },
    mark(stale, progress): void {
      app.classList.toggle("stale", stale);
      if (!stale) {
        clearTimeout(faded);
        faded = 0;
        app.classList.remove("faded");
      } else
        faded ||= window.setTimeout(() => app.classList.add("faded"), FADE_MS);
      app.classList.toggle("busy", progress !== undefined);
      bar.parentElement?.classList.toggle("working", progress !== undefined);
      setAria(byId("report"), "busy", String(stale));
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
