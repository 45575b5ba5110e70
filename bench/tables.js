// The tables of docs/speed.md. Each stands between two comments that hold its name.
import { readFileSync, writeFileSync } from "node:fs";

const PAGE = new URL("../docs/speed.md", import.meta.url);

/** @type {(name: string, text: string) => void} */
export function fill(name, text) {
  const [page, place] = [
    readFileSync(PAGE, "utf8"),
    new RegExp(`(<!-- ${name} -->).*?(<!-- end -->)`, "s"),
  ];
  if (!place.test(page))
    throw new Error(`docs/speed.md has no place for "${name}"`);
  writeFileSync(
    PAGE,
    page.replace(place, (_, open, close) => `${open}\n\n${text}\n\n${close}`),
  );
}

/**
 * Starts a table. Its rows are printed as they come, and reach the page together when it is saved.
 * @param {string} name
 * @param {string[]} headings
 * @returns {{ row: (...cells: string[]) => void, save: () => void }}
 */
export function table(name, ...headings) {
  /** @type {string[]} */
  const lines = [];
  /** @type {(...cells: string[]) => void} */
  const row = (...cells) => {
    lines.push(`| ${cells.join(" | ")} |`);
    console.log(lines.at(-1));
  };
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
  return { row, save: () => fill(name, lines.join("\n")) };
}
