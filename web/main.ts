// Starts the page. Data flows one way: control → edit → document → frame → canvas.
import "./styles/index.css";
import { MODEL } from "../build/wasm/model.js";
import { mountControls } from "./panel";
import { byId } from "./dom";
import { checkStyles, compileSolver } from "./engine/assets";
import { Background } from "./engine/background";
import { Frames } from "./engine/frames";
import { startFirstSolver } from "./engine/solver";
import { rememberEarlyPresses, replaceFirstScreen } from "./first-screen";
import { mountGlossary } from "./glossary";
import { shelveLooseDraft } from "./saved/draft";
import { resumeEditing } from "./lessons/editor";
import { mountInvitation } from "./lessons/invitation";
import { showWhatIsNext } from "./lessons/list";
import { mountShowMenu } from "./show-menu";
import { mountLesson } from "./lessons/player";
import { fetchTypesetterWhenIdle } from "./lessons/tex";
import { clearAlert, showAlert } from "./notices";
import { mountPresenting } from "./present";
import { mountScene } from "./scene";
import { keepGames } from "./saved/games";
import { keepOwnPrize } from "./saved/prize";
import { openShelf } from "./saved/shelf";
import { acceptFiles } from "./files";
import { Stage } from "./stage/stage";
import { followAddress } from "./address";
import { Store } from "./state/store";
import { mountToolbar } from "./toolbar";

/** Builds the live page, and shows the link in the address or else the opening example. */
async function mountPage(module: WebAssembly.Module): Promise<void> {
  // Keys that compose text, such as Escape to drop a candidate, belong to the input method alone.
  addEventListener(
    "keydown",
    (event) => event.isComposing && event.stopImmediatePropagation(),
    true,
  );
  const store: Store = new Store(MODEL.firstVisit, (job) =>
    frames.prepare(job),
  );
  const updateControls = mountControls(byId("controls"), store);
  const updateMenu = mountShowMenu(store);
  const frames = new Frames(
    new Background(module),
    new Stage(store, ({ target, ranges }) => {
      // The controls show a target or a range that the solver chose.
      if (target.length + ranges.length > 0) updateControls();
      updateMenu();
    }),
  );
  openShelf();
  shelveLooseDraft();
  await followAddress(store);
  keepGames(store);
  keepOwnPrize(store);
  store.watch(updateControls);
  store.watch(updateMenu);
  store.watch((state, before) => state !== before && clearAlert());
  mountGlossary();
  mountToolbar(store);
  mountPresenting(store);
  mountLesson(store, (id) => showWhatIsNext(store, id));
  mountScene(store);
  mountInvitation(store);
  resumeEditing(store);
  acceptFiles(store);
}

async function start(): Promise<void> {
  rememberEarlyPresses();
  const module = await compileSolver();
  checkStyles();
  startFirstSolver(module);
  await replaceFirstScreen(() => mountPage(module));
  fetchTypesetterWhenIdle();
}

// The script in index.html sets `data-stopped` if the page cannot run here, and looks for `data-started`.
const root = document.documentElement;
if (!root.hasAttribute("data-stopped")) {
  root.setAttribute("data-started", "");
  start().catch((error: unknown) => {
    root.setAttribute("data-stopped", "");
    root.removeAttribute("data-prerendered");
    root.removeAttribute("data-invited");
    showAlert(error);
    byId("waiting").textContent = "The explorer could not start.";
  });
}
