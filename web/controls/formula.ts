// A typed formula: its field, its typeset form, the place of a fault, and for a cost a small plot.
import { h, math, messageSlot, setAria } from "../dom";
import { solve } from "../engine/solver";
import { darkness, drawOn, isDark, withPicture } from "../engine/picture";
import { PATIENCE_MS, type Binding, type Form } from "./form";
import type { ControlKey } from "./switches";

/** A field that applies each formula that is valid as it is typed. */
export function formulaInput(
  form: Form,
  binding: Binding<string | undefined>,
  slot: HTMLElement,
): HTMLInputElement {
  const input = h("input", {
    class: "formula",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "data-key": binding.key,
  });
  let known: string | undefined | null = null;
  let timer = 0;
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
    const before = known;
    const text = input.value;
    known = text;
    const into = final ? slot : h("div");
    const name = binding.name(form.store.state);
    if (
      text === before ||
      form.apply(() => binding.edit(text), {
        slot: into,
        name,
        source: binding.key,
        typed: text,
      })
    )
      return accept();
    known = before;
    if (final) setAria(input, "invalid", "true");
    else timer = window.setTimeout(read, 2 * PATIENCE_MS, true);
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
  binding: Binding<string | undefined> & { control: ControlKey },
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
    { class: "row", "data-control": binding.control },
    label,
    h("div", { class: "inputs" }, formulaInput(form, binding, slot)),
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
    const bytes = solve((wasm) => wasm.costFigure(form.store.document, index));
    if (!bytes || canvas.clientWidth === 0) return;
    const look = {
      width: canvas.clientWidth,
      height: canvas.clientHeight,
      zoom: 0.9,
      dark: isDark(),
    };
    withPicture(bytes, look, (picture) =>
      drawOn(canvas, picture, look, devicePixelRatio),
    );
  };
  new ResizeObserver(draw).observe(canvas);
  canvas.addEventListener("contextrestored", draw);
  const follow = (): void =>
    canvas.isConnected
      ? draw()
      : darkness.removeEventListener("change", follow);
  darkness.addEventListener("change", follow);
  form.onUpdate(({ scenario }) => {
    const look = JSON.stringify([
      scenario.agents[index]?.cost,
      devicePixelRatio,
    ]);
    if (shown !== look) draw();
    shown = look;
  });
  return canvas;
}
