// Starts the page. Data flows one way: control → edit → document → frame → canvas.
import "./styles/index.css";
import { MODEL } from "../build/wasm/model.js";
import { mountControls } from "./controls/panel";
import { byId } from "./dom";
import { compileSolver, offlineSource } from "./engine/assets";
import { Background } from "./engine/background";
import { Frames } from "./engine/frames";
import { checkArithmetic, startSolver } from "./engine/solver";
import { mountGlossary } from "./glossary";
import { shelveOldDraft } from "./lessons/draft";
import { resumeEditing } from "./lessons/editor";
import { mountInvitation, showWhatIsNext } from "./lessons/list";
import { mountShowMenu } from "./show-menu";
import { mountLesson } from "./lessons/player";
import { clearAlert, showAlert } from "./notices";
import { mountPresenting } from "./present";
import { keepGames } from "./saved/games";
import { openShelf } from "./saved/shelf";
import { acceptFiles } from "./share/files";
import { Stage } from "./stage/stage";
import { followAddress } from "./state/address";
import { Store } from "./state/store";
import { mountToolbar } from "./toolbar";

async function start(): Promise<void> {
  const compiling = compileSolver();
  // Keys that compose text, such as Escape to drop a candidate, belong to the input method alone.
  addEventListener(
    "keydown",
    (event) => event.isComposing && event.stopImmediatePropagation(),
    true,
  );
  const store: Store = new Store(MODEL.firstVisit, (job) =>
    frames.prepare(job),
  );
  const controls = Object.assign(byId("controls"), { inert: true });
  const updateControls = mountControls(controls, store);
  // A first visit's controls are known, so they are laid out while the solver downloads.
  if (!location.hash && !offlineSource) updateControls();
  const updateMenu = mountShowMenu(store);
  const first = location.hash === "";
  const module = await compiling;
  startSolver(module);
  checkArithmetic();
  const frames = new Frames(
    new Background(module),
    new Stage(store, ({ target, ranges }) => {
      // The controls show a target or a range that the solver chose.
      if (target.length + ranges.length > 0) updateControls();
      updateMenu();
    }),
  );
  openShelf();
  shelveOldDraft();
  await followAddress(store);
  keepGames(store);
  store.watch(updateControls);
  store.watch(updateMenu);
  controls.inert = false;
  store.watch((state, before) => state !== before && clearAlert());
  mountGlossary();
  mountToolbar(store);
  mountPresenting(store);
  mountLesson(store, (id) => showWhatIsNext(store, id));
  mountInvitation(store, first);
  resumeEditing(store);
  acceptFiles(store);
}

// The script in index.html has already told the reader of a browser that is too old.
if (!document.documentElement.hasAttribute("data-stopped"))
  start().catch((error: unknown) => {
    showAlert(error);
    byId("waiting").textContent = "The explorer could not start.";
  });
