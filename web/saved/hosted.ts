// Lessons that are kept as files in the site's own folder, so that a short link can name them.
import { MODEL } from "../../build/wasm/model.js";
import { pageAddress } from "../dom";
import { solve } from "../engine/solver";
import { recall, remember } from "../storage";

/** The names of the files that this tab has fetched, by their text. They are stored too, to outlast a reload. */
const names = new Map<string, string>();

const keyFor = (text: string): string =>
  `hosted-${solve((wasm) => wasm.lessonName("own", text))}`;

export const hostedName = (text: string | undefined): string | undefined =>
  text && (names.get(text) ?? recall(keyFor(text), "tab"));

async function fetchBytes(name: string): Promise<Uint8Array> {
  const missing = new Error(
    `The file “${name}” could not be fetched from this site’s folder.`,
  );
  // A redirect could lead out of the folder, so none is followed.
  const response = await fetch(new URL(name, pageAddress()), {
    mode: "same-origin",
    redirect: "error",
    cache: "no-cache",
  }).catch(() => undefined);
  if (!response?.ok) throw missing;
  return new Uint8Array(await response.arrayBuffer());
}

/** Fetches the lesson file that a fragment names. Returns nothing if it names none. */
export async function fetchLessonIn(
  fragment: string,
): Promise<string | undefined> {
  const name = solve((wasm) => wasm.lessonFileIn(fragment));
  if (name === undefined) return undefined;
  const bytes = await fetchBytes(name);
  const notALesson = `The file “${name}” is not a lesson. A lesson starts with “Luce lesson 1”.`;
  let opened;
  try {
    opened = solve((wasm) => wasm.openFile(MODEL.firstVisit, bytes));
  } catch (cause) {
    throw new Error(notALesson, { cause });
  }
  if (opened.kind !== "lesson") throw new Error(notALesson);
  names.set(opened.text, name);
  remember(keyFor(opened.text), name, "tab");
  return opened.text;
}
