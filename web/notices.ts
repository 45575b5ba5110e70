// Messages about the page as a whole: errors that stay, and confirmations that fade.
import { button, byId, h, messageOf, setText } from "./dom";

let fade = 0;

export function clearAlert(): void {
  const alerts = byId("alerts");
  if (alerts.firstChild) alerts.replaceChildren();
}

export function showAlert(error: unknown, lead = ""): void {
  const text = h("span", { role: "alert" }, lead + messageOf(error));
  byId("alerts").replaceChildren(
    h("p", { class: "alert" }, text, button("Dismiss", clearAlert)),
  );
}

/** Runs `action`, and shows its error if it has one. */
export function attempt(action: () => unknown, lead = ""): void {
  const report = (error: unknown): void => showAlert(error, lead);
  try {
    Promise.resolve(action()).catch(report);
  } catch (error) {
    report(error);
  }
}

export function announce(text: string): void {
  const status = byId("status");
  status.textContent = text;
  clearTimeout(fade);
  fade = window.setTimeout(
    () => (status.textContent = ""),
    2500 + 60 * text.length,
  );
}

/** Copies `text`. Where the clipboard is blocked, selects the element that shows it instead. */
export async function copyText(text: string, shown: Element): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    announce("Copied.");
  } catch {
    shown.closest("details")?.setAttribute("open", "");
    getSelection()?.selectAllChildren(shown);
    announce("The clipboard is blocked here. Copy the selected text.");
  }
}

/** How long the input must rest before a screen reader hears the result. */
const REST_MS = 500;

const resting = new Map<string, number>();

/**
 * Tells a screen reader the last of a run of texts on one `subject`, once `busy` says that the run is over.
 * If `text` is a function, it is called only then.
 */
export function speak(
  text: string | (() => string),
  subject = "figure",
  busy: () => boolean = () => false,
): void {
  clearTimeout(resting.get(subject));
  const speakIfOver = (): void => {
    if (busy()) return speak(text, subject, busy);
    const words = typeof text === "string" ? text : text();
    // Emptying the region would cut off what is still being read.
    if (words !== "") setText(byId(`spoken-${subject}`), words);
  };
  resting.set(subject, window.setTimeout(speakIfOver, REST_MS));
}
