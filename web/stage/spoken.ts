// Tells a reader who hears the page what has changed: the equilibrium, the main figure's caption, and in a
// lesson the score and the figure's numbers.
import type { Report } from "../../build/wasm/luce.js";
import { speak } from "../notices";
import { agentName, FEW, type State } from "../state/state";
import type { Store } from "../state/store";
import { cellText } from "./report";

/**
 * Returns the efforts and the principal's value, such as "Agent 1’s effort is 0.7133. Agent 2’s effort is
 * 0.2906. Expected successes: 1.0040, 3.3% short of the best contract found." A crowd's efforts are left
 * out. The text is empty if the view does not show these numbers.
 */
function spokenResult({ blocks }: Report, { scenario }: State): string {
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

/** Returns a function to call with each report. Once the input rests, what is new is spoken in one announcement. */
export function mountSpeech(store: Store): (report: Report) => void {
  let lastSpoken: string[] | undefined;
  return (report) => {
    const result = spokenResult(report, store.state);
    const main = report.panels.find(({ slot }) => slot === "main");
    const texts = [result, main?.caption ?? "", ...report.spoken];
    // The page's first result is no news, because the reader has changed nothing yet.
    lastSpoken ??= [result, ...report.spoken];
    const takeNews = (): string => {
      const news = texts.filter((text) => !lastSpoken?.includes(text));
      lastSpoken = texts;
      return news.join(" ").trim();
    };
    speak(takeNews, "figure", () => store.dragging);
  };
}
