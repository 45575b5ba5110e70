// A typed formula: its field, its typeset form, the place of a fault, and for a cost a small plot.
import { pack } from "../../js/pack";
import { h, math, setAria } from "../dom";
import { solve } from "../engine/solver";
import { drawOn, isDark, withPicture } from "../stage/picture";
import { scenarioOf } from "../state/edits";
import type { State } from "../state/state";
import { messageSlot, PATIENCE_MS, type Binding, type Form } from "./form";

/** The text with the characters at fault marked, if the fault has a place. */
function pointAt(
  text: string,
  agents: number | undefined,
): HTMLElement | undefined {
  const [from, to] = solve((wasm) => wasm.locateFault(text, agents));
  if (from === undefined) return undefined;
  const piece = (start: number, end?: number): string =>
    [...text].slice(start, end).join("");
  return h(
    "code",
    { class: "fault" },
    piece(0, from),
    h("mark", {}, piece(from, to)),
    piece(to ?? from),
  );
}

/** A field that applies each formula that is valid as it is typed. `agents` is given for an objective. */
export function formulaInput(
  form: Form,
  binding: Binding<string | undefined>,
  slot: HTMLElement,
  agents?: (state: State) => number,
): HTMLInputElement {
  const input = h("input", {
    class: "formula",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "data-key": binding.key,
  });
  let [known, timer]: [string | undefined | null, number] = [null, 0];
  const settle = (): void => {
    clearTimeout(timer);
    if (input.getAttribute("aria-invalid") === "true") slot.replaceChildren();
    setAria(input, "invalid", null);
  };
  const accept = (): void => {
    settle();
    slot.querySelector(".reading")?.remove();
    const reading = solve((wasm) => wasm.formulaReading(input.value));
    if (!reading) return;
    const text = `Read as ${reading}. To divide by all that follows, put it in brackets.`;
    slot.append(h("p", { class: "reading", role: "status" }, text));
  };
  const read = (final: boolean): void => {
    clearTimeout(timer);
    const [before, text, { state }] = [known, input.value, form.store];
    known = text;
    if (
      text === before ||
      form.apply(
        final ? slot : h("div"),
        binding.name(state),
        (now) => binding.set(now, text),
        binding.key,
      )
    )
      return accept();
    known = before;
    if (!final)
      return void (timer = window.setTimeout(read, 2 * PATIENCE_MS, true));
    setAria(input, "invalid", "true");
    slot.firstElementChild?.append(pointAt(text, agents?.(state)) ?? "");
  };
  const show = (): void => {
    input.value = known ?? "";
    input.disabled = known === undefined;
    accept();
  };
  input.addEventListener("input", () => read(false));
  input.addEventListener("change", () => read(true));
  input.addEventListener("keydown", ({ key }) => key === "Escape" && show());
  form.label(input, binding.name);
  form.onUpdate((state) => {
    if (known === binding.get(state)) return;
    known = binding.get(state);
    show();
  });
  return input;
}

/** The field with the formula in force typeset under it. */
export function formulaField(
  form: Form,
  binding: Binding<string | undefined>,
  agents?: (state: State) => number,
): HTMLElement {
  const [slot, typeset] = [messageSlot(), h("div", { class: "typeset" })];
  let shown: string | undefined;
  form.onUpdate((state) => {
    if (shown === binding.get(state)) return;
    const text = (shown = binding.get(state)) ?? "";
    typeset.replaceChildren(math(solve((wasm) => wasm.typeset(text))));
  });
  const label = h("span", { class: "label", "aria-hidden": "true" }, "Formula");
  return h(
    "div",
    { class: "row", "data-control": binding.key },
    label,
    h("div", { class: "inputs" }, formulaInput(form, binding, slot, agents)),
    slot,
    typeset,
  );
}

/** An agent's cost from no effort to certain success. */
export function costPlot(form: Form, index: number): HTMLElement {
  const canvas = h("canvas", {
    class: "cost-plot",
    "data-control": `formula.${index}`,
    role: "img",
    "aria-label": "The cost against effort, from 0 to 1",
  });
  let shown: unknown;
  const draw = (): void => {
    const agent = form.store.state.scenario.agents[index];
    if (!agent || canvas.clientWidth === 0) return;
    const look = {
      width: canvas.clientWidth,
      height: canvas.clientHeight,
      zoom: 0.9,
      dark: isDark(),
    };
    const bytes = solve((wasm) =>
      wasm.costFigure(pack(scenarioOf([agent])), index),
    );
    withPicture(bytes, look, (picture) =>
      drawOn(canvas, picture, look, devicePixelRatio),
    );
  };
  new ResizeObserver(draw).observe(canvas);
  canvas.addEventListener("contextrestored", draw);
  form.onUpdate(({ scenario }) => {
    const look = JSON.stringify([
      scenario.agents[index]?.cost,
      isDark(),
      devicePixelRatio,
    ]);
    if (shown !== look) draw();
    shown = look;
  });
  return canvas;
}
