// The equilibrium in a sentence, for a reader who hears the page.
import type { Report } from "../../build/wasm/luce.js";
import { agentName, FEW, type State } from "../state/state";
import { cellText } from "./report";

/**
 * Returns the efforts and the principal's value, such as "Agent 1’s effort is 0.7133. Agent 2’s effort is
 * 0.2906. Expected successes: 1.0040, 3.3% short of the best contract found." A crowd's efforts are left
 * out. The text is empty if the view does not show these numbers.
 */
export function spokenResult({ blocks }: Report, { scenario }: State): string {
  const summary = blocks.find(({ leads }) => leads);
  const [efforts, value] = [summary?.columns[0], summary?.facts[0]];
  if (!efforts || !value) return "";
  const agents = efforts.values.length <= FEW ? efforts.values : [];
  const sentences = agents.map(
    (_, agent) =>
      `${agentName(scenario, agent)}’s effort is ${cellText(efforts, agent)}.`,
  );
  // The label names the value, and after a comma it may compare the value with the star.
  const label = value.label.replace("★", "the best contract found");
  const said = label.replace(/(?=,|$)/, `: ${value.text}`);
  return [
    ...sentences,
    `${said.charAt(0).toUpperCase()}${said.slice(1)}.`,
  ].join(" ");
}
