// The two teams' invitation on the first screen: to the tour, to the place where the reader left it, or to a prize of their own.
import { MODEL } from "../../build/wasm/model.js";
import { face } from "../controls/face";
import { byId, setText } from "../dom";
import { attempt } from "../notices";
import { openOwnPrize } from "../saved/prize";
import type { Store } from "../state/store";
import { recall, remember } from "../storage";
import { startLesson } from "./player";
import { detour, keptPlace } from "./progress";

/** Invites a visitor who came without a link, until they have finished the tour, begun another lesson or declined. */
export function mountInvitation(store: Store): void {
  // The script in index.html applies the same rule to the prerendered screen.
  let isWanted =
    !location.hash ||
    store.document === MODEL.firstVisit ||
    !!store.state.lesson;
  isWanted &&= recall("begun") === undefined;
  const decline = (): void => {
    if (isWanted) remember("begun", "yes");
    isWanted = false;
  };
  let wasShown: boolean | undefined;
  const show = (): void => {
    const { lesson, example, mode, options } = store.state;
    const isShown =
      isWanted &&
      !lesson &&
      !example &&
      !mode &&
      !["prize", "play"].includes(options.view ?? "");
    if (isShown === wasShown) return;
    wasShown = isShown;
    document.documentElement.toggleAttribute("data-invited", isShown);
    const kept = keptPlace(MODEL.tour.id)?.step ?? 1;
    const step = kept > MODEL.tour.steps ? 1 : kept;
    byId("resume").hidden = step === 1;
    const hasPrize = step === 1 && recall("prize") !== undefined;
    byId("start").classList.toggle("primary", step === 1 && !hasPrize);
    byId("invited-prize").classList.toggle("primary", hasPrize);
    setText(
      byId("invited-prize"),
      hasPrize ? "Back to your prize" : "Your own prize",
    );
    setText(byId("resume"), `Continue at step ${step}`);
    byId("invited-prize").classList.toggle("roomy-only", step > 1);
  };
  const actions: Record<string, () => void> = {
    start: () => startLesson(store, MODEL.tour.id),
    resume: () =>
      store.set(keptPlace(MODEL.tour.id)?.document ?? store.document),
    "invited-prize": () => openOwnPrize(store),
    decline: () => {
      decline();
      show();
    },
  };
  for (const [id, action] of Object.entries(actions))
    byId(id).addEventListener("click", () => attempt(action));
  byId("hosts").append(face(0, "awake"), face(1, "keen"));
  store.watch(({ lesson }) => {
    if (
      lesson &&
      ((lesson.id !== MODEL.tour.id && !detour.origin()) ||
        lesson.step > MODEL.tour.steps)
    )
      decline();
    show();
  });
}
