// The note under the weights' sliders, for when moving one would change nothing in sight.
import { h, setText } from "../dom";
import { agentName, FEW, type State } from "../state/state";
import type { Form } from "./form";

/** Says why a weight's slider would change nothing in sight, if that is so. */
function whyIdle({ scenario, options, lesson }: State): string {
  const { contract, agents } = scenario;
  if (contract.kind !== "luce" || agents.length > FEW || lesson) return "";
  if (options.view === "design")
    return "These weights set the contract that this view compares with the best one. They do not change the best one.";
  const tiers = contract.tiers ?? agents.map(() => 1);
  const sharesWithYou = (tier: number): boolean =>
    !!contract.reserve && tier === Math.max(...tiers);
  const alone = tiers.flatMap((tier, agent) =>
    tiers.indexOf(tier) === tiers.lastIndexOf(tier) && !sharesWithYou(tier)
      ? [agentName(scenario, agent)]
      : [],
  );
  if (alone.length === 0) return "";
  if (agents.length === 1)
    return "A single agent never shares the prize, so its weight has no effect.";
  const whose =
    alone.length === agents.length
      ? "the weights have"
      : `the weight of ${alone.join(" or ")} has`;
  return `An agent who is alone in its tier never shares the prize, so ${whose} no effect.`;
}

export function idleWeights(form: Form): HTMLElement {
  const note = h("p", { class: "idle", "data-control": "weight" });
  // A new line would move the sliders further down, so it waits for the end of a drag.
  form.onUpdate((state) => {
    if (!form.store.dragging) setText(note, whyIdle(state));
  });
  return note;
}
