// Students' names stay out of the address, so the tab keeps them through a reload.
import { edited, stateOf } from "../state/documents";
import type { State } from "../state/state";
import { recall, remember } from "../storage";

export function keepNames({ options: { play } }: State): void {
  const names = play?.students?.map(({ name }) => name);
  if (names) remember(`class-${play?.seed}`, JSON.stringify(names), "tab");
}

export function withKeptNames(document: string): string {
  const { play } = stateOf(document).options;
  const kept =
    play?.class?.length &&
    !play.students &&
    recall(`class-${play.seed}`, "tab");
  if (!kept) return document;
  const names = JSON.parse(kept) as string[];
  return edited(document, {
    edit: "play",
    move: { kind: "restore-names", names },
  });
}
