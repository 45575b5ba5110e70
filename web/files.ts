// Opening and saving scenarios, agent tables and results.
import type { Ambiguity } from "../build/wasm/luce.js";
import { MODEL } from "../build/wasm/model.js";
import { MAX_BYTES, SIZE_LIMIT } from "../js/input";
import { closeDialog, keptText, openDialog } from "./dialog";
import { button, byId, h, messageOf } from "./dom";
import { solve } from "./engine/solver";
import { carry } from "./saved/carried";
import { checkLesson, namingField } from "./lessons/check";
import { FROM_EDITOR, workOf } from "./saved/draft";
import { openEditor } from "./lessons/editor";
import { startLesson } from "./lessons/player";
import { announce, attempt, showAlert } from "./notices";
import { offerPoll } from "./play/answers";
import { saveWork } from "./saved/shelf";
import { detailsOf } from "./state/documents";
import type { Store } from "./state/store";
import { download } from "./download";
import { resultsCsv } from "./share/results";

const NOT_OPENED = "Nothing was imported. ";

/** Asks which way to read a table whose numbers, such as 1,500, can be read in two. */
function chooseReading(
  { text, withPoint, withComma }: Ambiguity,
  open: (decimalComma: boolean) => Promise<void>,
): void {
  const reading = (label: string, decimalComma: boolean): HTMLElement =>
    button(label, () => {
      closeDialog();
      attempt(() => open(decimalComma), NOT_OPENED);
    });
  openDialog(
    "Which number is meant?",
    h(
      "p",
      {},
      `The table has “${text}”, which has one meaning in a table with decimal points, and another in one with decimal commas. Choose the number that you meant, and the rest of the table will be read in the same way.`,
    ),
    h(
      "div",
      { class: "actions" },
      reading(`${withPoint} (decimal point)`, false),
      reading(`${withComma} (decimal comma)`, true),
    ),
  );
}

/** A lesson with a fault opens in the editor: at once if it came from there, and else if the reader asks. */
async function openLesson(
  store: Store,
  text: string,
  notices: string[],
): Promise<void> {
  const lesson = solve((wasm) => wasm.readLesson("own", text));
  try {
    const slips = await checkLesson(text);
    closeDialog();
    startLesson(store, "own", text);
    carry(text);
    if (slips.length > 0)
      showAlert(slips.join(" "), "The lesson opened, but check it. ");
    announce(notices.join(" "));
  } catch (fault) {
    const edit = (): void => {
      closeDialog();
      openEditor(
        store,
        saveWork(workOf(lesson)),
        namingField(messageOf(fault), text),
      );
    };
    if (text.includes(FROM_EDITOR)) return edit();
    showFiles(
      store,
      h(
        "p",
        { role: "alert" },
        `${NOT_OPENED}${messageOf(fault)} `,
        button("Open it in the editor", edit),
      ),
    );
  }
}

async function openBytes(
  store: Store,
  bytes: Uint8Array,
  decimalComma?: boolean,
): Promise<void> {
  const opened = solve((wasm) =>
    wasm.openFile(store.document, bytes, decimalComma),
  );
  if (opened.kind === "lesson")
    return openLesson(store, opened.text, opened.notices);
  if (opened.kind === "document") store.set(opened.document);
  closeDialog();
  if (opened.kind === "poll") offerPoll(opened.text);
  announce(opened.notices.join(" "));
}

async function open(store: Store, source: Blob): Promise<void> {
  if (source.size > MAX_BYTES)
    throw new Error(`The file is larger than ${SIZE_LIMIT}.`);
  const bytes = new Uint8Array(await source.arrayBuffer());
  try {
    await openBytes(store, bytes);
  } catch (error) {
    const { ambiguity } = detailsOf(error);
    if (!ambiguity) throw error;
    chooseReading(ambiguity, (decimalComma) =>
      openBytes(store, bytes, decimalComma),
    );
  }
}

export function showFiles(store: Store, message?: HTMLElement): void {
  const slot = h("div", { class: "message" }, message);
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
        solve((wasm) => wasm.agentsCsv(store.document)),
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
      `You can open a scenario in JSON, a lesson, a saved game, or a table with one row for each agent. A table needs a column “cost”, and may have ${MODEL.columns.filter((name) => name !== "cost").join(", ")}. You can also drop a file, or paste cells, anywhere on the page.`,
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

/** Asks a sponsor for the cells of a table of teams. */
export function showPasting(store: Store): void {
  const slot = h("div", { class: "message" });
  const cells = keptText(
    "Your table",
    "North lab\t90,000\t150,000\nSouth lab\t70,000\t120,000",
    6,
  );
  const take = (): void =>
    void open(store, new Blob([cells.value])).catch((error: unknown) =>
      slot.replaceChildren(
        h(
          "p",
          { role: "alert" },
          NOT_OPENED + messageOf(error).replace(/^table/, "The table"),
        ),
      ),
    );
  openDialog(
    "Paste a table",
    h(
      "p",
      {},
      "Copy a row for each team from a spreadsheet: its name, its reward for an even chance, and what its solution is worth. These teams replace the present ones.",
    ),
    cells,
    h(
      "div",
      { class: "actions" },
      button("Use these teams", take, { class: "primary" }),
    ),
    slot,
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
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const isInField =
      event.target instanceof Element &&
      event.target.matches("textarea, input:not([type=range])");
    // A sponsor is likely to paste a whole table into its first cell.
    const isTeams =
      event.target instanceof Element &&
      event.target.matches("#prize input") &&
      /\S\s*\n\s*\S/.test(text);
    if (isInField && !isTeams) return;
    if (isTeams) event.preventDefault();
    const source = /^\s*\{|[\r\n]\s*\S/.test(text)
      ? new Blob([text])
      : event.clipboardData?.files[0];
    if (source) take(source);
  });
}
