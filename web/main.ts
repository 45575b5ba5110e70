// Starts the page. Data flows one way: control → state → solver → frame → canvas.
import "./styles/index.css";
import { mountControls } from "./controls/panel";
import { byId } from "./dom";
import { compileSolver } from "./engine/assets";
import { Background } from "./engine/background";
import { Frames } from "./engine/frames";
import { startSolver } from "./engine/solver";
import { mountLesson } from "./lessons/player";
import { clearAlert, showAlert } from "./notices";
import { mountPresenting } from "./present";
import { acceptFiles } from "./share/files";
import { mountStage } from "./stage/stage";
import { followAddress } from "./state/address";
import { firstVisit } from "./state/presets";
import { Store } from "./state/store";
import { mountToolbar } from "./toolbar";

async function start(): Promise<void> {
  const module = await compileSolver();
  startSolver(module);
  const store: Store = new Store(firstVisit, (job) => frames.prepare(job));
  const updateControls = mountControls(byId("controls"), store);
  const frames = new Frames(new Background(module), mountStage(store, updateControls));
  await followAddress(store);
  store.watch(updateControls);
  store.watch((state, before) => state !== before && clearAlert());
  mountToolbar(store);
  mountPresenting(store);
  mountLesson(store);
  acceptFiles(store);
}

start().catch((error: unknown) => {
  showAlert(error);
  byId("waiting").textContent = "The explorer could not start.";
});
