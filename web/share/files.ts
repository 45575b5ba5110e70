// Opening and saving scenarios, agent tables and results.
import { pack } from "../../js/pack";
import type { AgentTable } from "../../build/wasm/luce.js";
import { MODEL } from "../../build/wasm/model.js";
import { MAX_BYTES, SIZE_LIMIT } from "../../js/input";
import { isJson, textOf } from "../../js/text";
import { closeDialog, keptText, openDialog } from "../dialog";
import { button, byId, h, messageOf } from "../dom";
import { solve } from "../engine/solver";
import { isLesson } from "../lessons/format";
import { openLesson } from "../lessons/list";
import { gameOf, playClass } from "../play/game";
import { announce, attempt } from "../notices";
import { withNewScenario } from "../state/edits";
import { readScenario } from "../state/link";
import type { Scenario } from "../state/state";
import type { Store } from "../state/store";
import { download } from "./download";
import { chooseReading } from "./readings";
import { resultsCsv } from "./results";

const NOT_OPENED = "Nothing was imported. ";

async function open(store: Store, source: Blob): Promise<void> {
  if (source.size > MAX_BYTES)
    throw new Error(`The file is larger than ${SIZE_LIMIT}.`);
  const bytes = new Uint8Array(await source.arrayBuffer());
  const lesson = textOf(bytes, isLesson);
  if (lesson !== undefined) return openLesson(store, lesson);
  if (
    store.state.options.view === "play" &&
    gameOf(store.state).class &&
    !textOf(bytes, isJson)
  ) {
    const [next, notices] = playClass(store.state, bytes);
    store.set(next);
    closeDialog();
    return announce(["Played a round.", ...notices].join(" "));
  }
  const json = textOf(bytes, isJson);
  if (json !== undefined)
    return adopt(store, { scenario: readScenario(json), notices: [] });
  try {
    adopt(
      store,
      solve((wasm) => wasm.readAgents(bytes)),
    );
  } catch (error) {
    if (!chooseReading(bytes, error, (table) => adopt(store, table)))
      throw error;
  }
}

function adopt(store: Store, { scenario, notices }: AgentTable): void {
  store.set({
    ...withNewScenario(store.state, scenario as Scenario),
    lesson: undefined,
  });
  closeDialog();
  const count = scenario.agents.length;
  announce(
    [`Opened ${count} agent${count === 1 ? "" : "s"}.`, ...notices].join(" "),
  );
}

export function showFiles(store: Store): void {
  const slot = h("div", { class: "message" });
  const complain = (error: unknown, lead = ""): void =>
    slot.replaceChildren(h("p", { role: "alert" }, lead + messageOf(error)));
  const take = (source: Blob): void =>
    void open(store, source).catch((error: unknown) =>
      complain(error, NOT_OPENED),
    );
  const picker = h("input", {
    type: "file",
    accept: ".json,.csv,.tsv,.txt",
    "aria-label": "Open a scenario or an agent table",
  });
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) take(picker.files[0]);
    picker.value = "";
  });
  const cells = keptText(
    "Cells from a spreadsheet",
    "name\tcost\tweight\nNorth lab\t2\t1\nSouth lab\t3\t1",
  );
  const saveResults = (): void => {
    if (byId("app").matches(".stale, .busy"))
      return complain(
        "The results are still being computed. Try again in a moment.",
      );
    download(
      "luce-results.csv",
      "text/csv",
      resultsCsv(store.state.scenario, store.report?.blocks ?? []),
    );
  };
  const { scenario } = store.state;
  const saves = [
    button("Scenario (JSON)", () =>
      download(
        "luce-scenario.json",
        "application/json",
        `${JSON.stringify(scenario, null, 2)}\n`,
      ),
    ),
    button("Agents (CSV)", () =>
      download(
        "luce-agents.csv",
        "text/csv",
        solve((wasm) => wasm.writeAgents(pack(scenario))),
      ),
    ),
    button("Results (CSV)", saveResults),
  ];
  openDialog(
    "Files",
    h("h3", {}, "Open"),
    h(
      "p",
      {},
      `A scenario in JSON, a lesson, or a table with one agent a row. A table needs a column “cost”, and may have ${MODEL.columns.filter((name) => name !== "cost").join(", ")}. You can also drop a file, or paste cells, anywhere on the page.`,
    ),
    picker,
    cells,
    h(
      "div",
      { class: "actions" },
      button("Import these cells", () => take(new Blob([cells.value]))),
    ),
    slot,
    h("h3", {}, "Save"),
    h("div", { class: "actions" }, ...saves),
  );
}

/** Takes files dropped, and cells pasted, anywhere on the page. */
export function acceptFiles(store: Store): void {
  const take = (source: Blob): void => {
    closeDialog();
    attempt(() => open(store, source), NOT_OPENED);
  };
  addEventListener(
    "dragover",
    (event) =>
      event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    take(file);
  });
  addEventListener("paste", (event) => {
    if (
      event.target instanceof Element &&
      event.target.matches("textarea, input:not([type=range])")
    )
      return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const source = /^\s*\{|[\r\n]\s*\S/.test(text)
      ? new Blob([text])
      : event.clipboardData?.files[0];
    if (source) take(source);
  });
}
