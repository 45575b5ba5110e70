// The questions of "Your own prize", in a sponsor's words.
import type { Guesses } from "../build/wasm/luce.js";
import { MODEL } from "../build/wasm/model.js";
import { removeButton } from "./controls/agents";
import type { Binding, Form } from "./controls/form";
import { numberField } from "./controls/number-field";
import { nameBinding } from "./controls/quantities";
import { button, h, messageSlot } from "./dom";
import { solve } from "./engine/solver";
import { showPasting } from "./files";
import { firstPrize } from "./saved/prize";
import type { State } from "./state/state";
import type { Store } from "./state/store";

const known = new WeakMap<State, Guesses>();

function guessesOf({ state, document }: Store): Guesses {
  if (!known.has(state))
    known.set(
      state,
      solve((wasm) => wasm.sponsorsGuesses(document)),
    );
  return known.get(state)!;
}

const teamName = ({ scenario }: State, team: number): string =>
  scenario.agents[team]?.name?.trim() || `Team ${team + 1}`;

/** Returns a field for an amount. A currency that is typed with the amount becomes the prize's. */
function amountField(
  form: Form,
  binding: Binding<number>,
  slot: HTMLElement,
): HTMLElement {
  const input = numberField(form, binding, slot, "money");
  const takeCurrency = (): void => {
    const currency = solve((wasm) => wasm.currencyOf(input.value));
    if (currency) form.store.edit({ edit: "currency", currency }, binding.key);
  };
  // This must see the text before the field rewrites it.
  const cell = h("span", { class: "amount" }, input);
  for (const type of ["change", "keydown"])
    cell.addEventListener(
      type,
      (event) =>
        (!(event instanceof KeyboardEvent) || event.key === "Enter") &&
        takeCurrency(),
      true,
    );
  form.onUpdate(
    ({ options }) => (cell.dataset["currency"] = options.currency ?? ""),
  );
  return cell;
}

const REWARD = "Reward for an even chance";
const WORTH = "Its solution is worth";

/** On a phone, each amount has its heading under it. */
function labelled(cell: HTMLElement, heading: string): HTMLElement {
  cell.dataset["label"] = heading;
  return cell;
}

function teamRow(form: Form, team: number, hasWorths: boolean): HTMLElement {
  const slot = messageSlot();
  const amount = (
    edit: "even-chance" | "worth",
    list: "rewards" | "worths",
    what: string,
  ): HTMLElement =>
    amountField(
      form,
      {
        key: `${edit}.${team}`,
        name: (state) => `${what} ${teamName(state, team)}`,
        get: () => guessesOf(form.store)[list][team] ?? 0,
        edit: (number) => ({ edit, agent: team, number }),
      },
      slot,
    );
  const name = {
    ...nameBinding(team),
    name: (): string => `Name of team ${team + 1}`,
  };
  return h(
    "div",
    { class: "team" },
    form.text(name, `Team ${team + 1}`),
    labelled(amount("even-chance", "rewards", "Reward for"), REWARD),
    hasWorths &&
      labelled(amount("worth", "worths", "Worth of a solution from"), WORTH),
    removeButton(form, team, slot, teamName),
    slot,
  );
}

function wishes(form: Form): HTMLElement {
  const choice = (wish: Guesses["wish"], label: string): HTMLElement => {
    const input = h("input", {
      type: "radio",
      name: "wish",
      "data-key": `wish.${wish}`,
    });
    input.addEventListener("change", () =>
      form.store.edit({ edit: "one-is-enough", on: wish === "one" }),
    );
    form.onUpdate(() => (input.checked = guessesOf(form.store).wish === wish));
    return h("label", {}, input, label);
  };
  return h(
    "div",
    {
      class: "wishes",
      role: "radiogroup",
      "aria-label": "How many solutions you need",
    },
    choice("every", "Every solution counts"),
    choice("one", "One is enough"),
  );
}

function question(
  label: string,
  make: (name: () => string, slot: HTMLElement) => HTMLElement,
): HTMLElement {
  const slot = messageSlot();
  return h(
    "div",
    { class: "asking" },
    h("span", { "aria-hidden": "true" }, label),
    make(() => label, slot),
    slot,
  );
}

export function prizeForm(form: Form): HTMLElement {
  const { store } = form;
  const { wish, rewards, worths } = guessesOf(store);
  const [slot, hasWorths] = [messageSlot(), wish === "every"];
  const add = button("+ Add a team", () => {
    if (form.apply(() => ({ edit: "add-agent" }), { slot, name: "Add a team" }))
      document
        .querySelector<HTMLElement>(`[data-key="name.${rewards.length}"]`)
        ?.focus();
  });
  const headings = h(
    "div",
    { class: "team headings", "aria-hidden": "true" },
    h("span", {}, "Team"),
    h("span", {}, REWARD),
    hasWorths && h("span", {}, WORTH),
  );
  const oneWorth = (name: () => string, slot: HTMLElement): HTMLElement =>
    amountField(
      form,
      {
        key: "worth",
        name,
        get: () => guessesOf(store).worths[0] ?? 0,
        edit: (number) => ({ edit: "worth", agent: 0, number }),
      },
      slot,
    );
  const budget = (name: () => string, slot: HTMLElement): HTMLElement =>
    amountField(
      form,
      {
        key: "budget",
        name,
        get: ({ scenario }) => scenario.budget,
        edit: (number) => ({
          edit: "number",
          quantity: "budget",
          agent: 0,
          number,
        }),
      },
      slot,
    );
  const currency = (name: () => string): HTMLElement =>
    Object.assign(
      form.text(
        {
          key: "currency",
          name,
          get: ({ options }) => options.currency ?? "",
          edit: (currency) => ({ edit: "currency", currency }),
        },
        "",
      ),
      { maxLength: 8 },
    );
  return h(
    "div",
    { id: "prize" },
    h(
      "p",
      { class: "advice" },
      "Type over these teams. For each, guess the reward for which it would work hard enough to have an even chance of solving your problem.",
    ),
    h(
      "div",
      { class: hasWorths ? "teams" : "teams narrow" },
      headings,
      ...rewards
        .slice(0, MODEL.limits.teams)
        .map((_, team) => teamRow(form, team, hasWorths)),
    ),
    h(
      "div",
      { class: "actions" },
      add,
      button("Paste a table", () => showPasting(store)),
      button(
        "Start again",
        () => store.set(store.inPresentMode(firstPrize())),
        { class: "quiet" },
      ),
    ),
    slot,
    wishes(form),
    wish === "one" &&
      worths.length > 0 &&
      question("What a solution is worth to you", oneWorth),
    question("The most that you can pay", budget),
    question("Your currency", currency),
  );
}
