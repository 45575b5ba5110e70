// Making and updating elements. Text always goes in as text, never as markup.

type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  element.append(
    ...children.filter((child) => child !== undefined && child !== false),
  );
  return element;
}

/** A formula from markup that the solver wrote, which never holds a user's text. */
export function math(markup: string): Element {
  return Object.assign(
    document.createElementNS("http://www.w3.org/1998/Math/MathML", "math"),
    { innerHTML: markup },
  );
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

/** Returns an element of index.html, and throws if there is none with this id. */
export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

const shownTexts = new WeakMap<Node, string>();

/** Sets a node's text if it has changed, which spares layout and screen readers. Nothing else may write to the node. */
export function setText(node: Node, text: string): void {
  if (shownTexts.get(node) === text) return;
  shownTexts.set(node, text);
  // Changing a text node is quicker than replacing it.
  (node.firstChild ?? node).textContent = text;
}

/** Sets or removes an ARIA attribute, if it differs. Firefox 115 has no properties for them. */
export function setAria(
  element: Element,
  name: string,
  value: string | null,
): void {
  if (value === null) element.removeAttribute(`aria-${name}`);
  else if (element.getAttribute(`aria-${name}`) !== value)
    element.setAttribute(`aria-${name}`, value);
}

/** Replaces an element's content, and gives the focus back to the control with the same `data-key`. */
export function refill(parent: HTMLElement, children: Node[]): void {
  const focused = document.activeElement;
  const key =
    focused instanceof HTMLElement && parent.contains(focused)
      ? focused.dataset["key"]
      : undefined;
  parent.replaceChildren(...children);
  if (key !== undefined)
    parent
      .querySelector<HTMLElement>(`[data-key="${CSS.escape(key)}"]`)
      ?.focus({ preventScroll: true });
}

/** Returns the sentence in index.html that names the browsers in which the page works. */
export const supportedBrowsers = (): string =>
  byId("browsers").textContent.trim();

/** An error in the reader's words. One that the language itself raised says nothing to them, and goes to the console. */
export function messageOf(error: unknown): string {
  if (
    [TypeError, ReferenceError, RangeError, SyntaxError, DOMException].some(
      (kind) => error instanceof kind,
    )
  ) {
    console.error(error);
    return `Something went wrong in the page, and your work is unchanged. ${supportedBrowsers()}`;
  }
  const message = error instanceof Error ? error.message : String(error);
  return /[.?]$/.test(message) ? message : `${message}.`;
}

/** Returns the page's address without its fragment. */
export function pageAddress(): string {
  return location.href.split("#", 1)[0] ?? "";
}

/** Whether the page has an address that a link could use. In a `srcdoc` frame it has none. */
export const hasAddress = (): boolean =>
  /^(https?|file):$/.test(location.protocol);

export const isPresenting = (): boolean =>
  document.documentElement.matches(".present");

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** Says whether a key press is the shortcut for undo or for redo. */
export function historyKey(event: KeyboardEvent): "undo" | "redo" | undefined {
  if (!event.ctrlKey && !event.metaKey) return undefined;
  // On a keyboard without Latin letters, the key's place stands for its letter.
  const letter = (
    /^[a-z]$/i.test(event.key) ? event.key : event.code.replace("Key", "")
  ).toLowerCase();
  if (letter === "z") return event.shiftKey ? "redo" : "undo";
  return letter === "y" ? "redo" : undefined;
}

const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Whether a key press is a shortcut of the browser's, as Alt+Left is for going back. */
export const isShortcut = (event: KeyboardEvent): boolean =>
  event.altKey || event.ctrlKey || event.metaKey;

/** Returns the direction in which a pressed arrow key points on the screen, where y grows downward. */
export const arrowOf = (event: KeyboardEvent): [number, number] | undefined =>
  isShortcut(event) ? undefined : ARROWS[event.key];

/** Returns an empty place for a control's messages. */
export const messageSlot = (): HTMLElement => h("div", { class: "message" });

/** Makes a field select its text when the reader enters it, so that typing replaces the text. */
export function selectedOnEntry(input: HTMLInputElement): HTMLInputElement {
  let wasFocused = false;
  input.addEventListener("focus", () => input.select());
  input.addEventListener(
    "pointerdown",
    () => (wasFocused = document.activeElement === input),
  );
  // The click that brought the focus has since placed the caret, unless it was a drag over some letters.
  input.addEventListener("click", () => {
    if (!wasFocused && input.selectionStart === input.selectionEnd)
      input.select();
  });
  return input;
}
