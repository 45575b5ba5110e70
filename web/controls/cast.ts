// The teams as characters. Each has a face that shows its effort, and says what it expects to be paid.
import type { Character } from "../../build/wasm/luce.js";
import { h, setText } from "../dom";
import { face } from "./face";

/** What a team does while a contest is played: it works, and then it has its result. Its pay is empty until that is known. */
export type Act = "working" | { succeeded: boolean; pay: string };

class CharacterView {
  readonly element: HTMLElement;
  private readonly face: SVGSVGElement;
  private readonly name = h("strong");
  private readonly chance = h("span");
  private readonly worth = h("span", { class: "worth" });
  private readonly amounts = [h("b"), h("b")] as const;
  private readonly verdict = h("span", { class: "verdict-of-team" });
  private readonly news = h("span", { class: "result" });

  constructor(agent: number) {
    this.face = face(agent, "awake");
    const [ifSuccess, ifFailure] = this.amounts;
    const offer = h(
      "span",
      { class: "expectation" },
      "I expect ",
      ifSuccess,
      " if I succeed, and ",
      ifFailure,
      " if I fail. ",
      this.verdict,
    );
    this.element = h(
      "li",
      { class: `agent-${agent}` },
      h("div", { class: "portrait" }, this.face),
      h("p", { class: "who" }, this.name, " ", this.chance, " ", this.worth),
      h("p", { class: "bubble" }, offer, this.news),
    );
  }

  show(team: Character, act: Act | undefined): void {
    setText(this.name, team.name);
    setText(this.chance, `${team.chance} chance`);
    setText(this.worth, team.worth && `worth ${team.worth}`);
    setText(this.amounts[0], team.ifSuccess);
    setText(this.amounts[1], team.ifFailure);
    setText(this.verdict, team.verdict);
    let [mood, news]: [string, string] = [team.mood, ""];
    if (act === "working")
      news = team.mood === "asleep" ? "Zzz…" : "Working on it…";
    else if (act?.succeeded) [mood, news] = ["happy", "Solved it!"];
    else if (act) [mood, news] = ["sad", "I failed."];
    if (typeof act === "object" && act.pay) news += ` I get ${act.pay}.`;
    if (this.face.dataset["mood"] !== mood) this.face.dataset["mood"] = mood;
    setText(this.news, news);
    this.element.classList.toggle("working", act === "working");
    this.element.classList.toggle("acting", !!act);
  }
}

export class Cast {
  readonly element = h("ul", {
    id: "cast",
    "aria-label": "The teams",
    hidden: true,
  });
  private views: CharacterView[] = [];
  private teams: Character[] = [];
  private acts: Act[] = [];

  show(teams: Character[]): void {
    this.teams = teams;
    this.element.hidden = teams.length === 0;
    if (this.views.length !== teams.length) {
      this.views = teams.map((_, agent) => new CharacterView(agent));
      this.element.replaceChildren(...this.views.map(({ element }) => element));
      this.element.classList.toggle("several", teams.length > 2);
    }
    teams.forEach((team, agent) =>
      this.views[agent]?.show(team, this.acts[agent]),
    );
  }

  /** Shows each team's part in a contest. With no acts, the teams go back to their offers. */
  play(acts: Act[]): void {
    this.acts = acts;
    this.show(this.teams);
  }
}
