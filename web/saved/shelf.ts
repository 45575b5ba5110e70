// The lessons and games that this device keeps, each under a key of its own.
import { button, byId, h } from "../dom";
import { announce } from "../notices";
import { forget, namesKept, recall, remember } from "../storage";

export interface Work {
  id: string;
  kind: "lesson" | "game";
  name: string;
  /** A lesson's parts or a game's document, as JSON. */
  content: string;
  /** A game's seed. A link has no names, and finds its saved game by this seed. */
  seed?: number;
  savedAt: number;
  /** Changes with each save, so that a tab can tell whether another has saved since. */
  revision: string;
  deleted?: boolean;
}

const PREFIX = "work-";

/** What the device had no room for. The tab's own storage carries it through a reload, if it can. */
const unsaved = new Map<string, Work>();

const token = (): string =>
  crypto.getRandomValues(new Uint32Array(2)).join("-");

function parse(text: string | undefined): Work | undefined {
  try {
    const work = JSON.parse(text ?? "") as Partial<Work>;
    return [work.id, work.name, work.content].every(
      (field) => typeof field === "string",
    )
      ? (work as Work)
      : undefined;
  } catch {
    return undefined;
  }
}

const onDevice = (id: string): Work | undefined => parse(recall(PREFIX + id));

export const findWork = (id: string): Work | undefined =>
  unsaved.get(id) ?? onDevice(id);

/** Lists all saved work, with the latest first. */
export function allWork(): Work[] {
  const ids = new Set([
    ...unsaved.keys(),
    ...namesKept(PREFIX).map((name) => name.slice(PREFIX.length)),
  ]);
  return [...ids]
    .flatMap((id) => findWork(id) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

function showWarning(): void {
  const banner = byId("unsaved");
  if (unsaved.size === 0) return banner.replaceChildren();
  if (banner.firstChild) return;
  const text =
    "This browser’s storage is full or blocked, so your work is not saved. Save it as a file before you leave.";
  const dismiss = button("Dismiss", () =>
    warning.toggleAttribute("hidden", true),
  );
  const warning = h(
    "p",
    { class: "alert" },
    h("span", { role: "alert" }, text),
    dismiss,
  );
  banner.append(warning);
}

/**
 * Asks the browser not to erase the site's storage when it has gone unused. Firefox puts that question to
 * the reader, so call this only when they have asked for it.
 */
export async function askToPersist(): Promise<void> {
  // A page that is not served securely has no `navigator.storage`.
  const storage = navigator.storage as StorageManager | undefined;
  announce(
    (await storage?.persist().catch(() => false))
      ? "This browser will keep your work until you clear its data."
      : "This browser would not promise to keep your work, so save it as a file too.",
  );
}

function write(work: Work): Work {
  const key = PREFIX + work.id;
  let kept = { ...work, revision: token() };
  if (remember(key, JSON.stringify(kept))) {
    unsaved.delete(work.id);
    forget(key, "tab");
  } else {
    kept = work;
    unsaved.set(work.id, work);
    remember(key, JSON.stringify(work), "tab");
  }
  showWarning();
  return kept;
}

/** Makes a piece of work with a new id. It is not saved until `saveWork` is called. */
export function newWork(
  fields: Pick<Work, "kind" | "name" | "content"> & Partial<Work>,
): Work {
  return { ...fields, id: token(), revision: "", savedAt: Date.now() };
}

/** Saves a change to what this tab last read or wrote. If another tab has saved since, both versions stay. */
export function saveWork(held: Work, change: Partial<Work> = {}): Work {
  const next = { ...held, savedAt: Date.now(), ...change };
  const stored = onDevice(held.id);
  if (!stored || stored.revision === held.revision) return write(next);
  // A new name from the list, or deleting and restoring, is no conflict.
  if (stored.content === held.content)
    return write({
      ...next,
      name: change.name ?? stored.name,
      deleted: change.deleted,
    });
  announce(
    `“${stored.name}” was changed in another tab. Both versions are in the list under Lessons.`,
  );
  return write(newWork(next));
}

export function eraseWork({ id }: Work): void {
  unsaved.delete(id);
  for (const span of ["device", "tab"] as const) forget(PREFIX + id, span);
  // There may be room now.
  for (const work of [...unsaved.values()]) saveWork(work);
  showWarning();
}

export function openShelf(): void {
  for (const name of namesKept(PREFIX, "tab")) {
    const work = parse(recall(name, "tab"));
    forget(name, "tab");
    if (work) saveWork(work);
  }
  addEventListener("beforeunload", (event) => {
    if (unsaved.size > 0) event.preventDefault();
  });
}

export const isUnsaved = ({ id }: Work): boolean => unsaved.has(id);
