// A figure's data as a table, and the figure as a file.
import type { Panel, Picture } from "../../build/wasm/luce.js";
import { openDialog } from "../dialog";
import { button, h } from "../dom";
import { attempt } from "../notices";
import { drawOn, withPicture, type Look } from "../engine/picture";
import { download, framed } from "../download";

type Subject = Panel & { bytes: Uint8Array };

/** Exports have one size and white paper, whatever the screen. */
const lookOf = ({ page: [width, height] }: Subject): Look => ({
  width,
  height,
  zoom: 1,
  dark: false,
});

/** The size in pixels whose TikZ export fits under the title of a 16:9 Beamer slide. */
const SLIDE = { width: 630, height: 370 };

export function showData(subject: Subject): void {
  const [headings = [], ...rows] = withPicture(
    subject.bytes,
    lookOf(subject),
    (picture) => picture.rows(25),
  );
  const table = h(
    "table",
    { "aria-label": `Data: ${subject.title}` },
    h(
      "thead",
      {},
      h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text))),
    ),
    h(
      "tbody",
      {},
      ...rows.map(([name, ...cells]) =>
        h(
          "tr",
          {},
          h("th", { scope: "row" }, name),
          ...cells.map((text) => h("td", {}, text)),
        ),
      ),
    ),
  );
  openDialog(
    subject.title,
    h(
      "p",
      {},
      "This table lists up to 25 points of each curve. Export the figure as CSV to get them all.",
    ),
    h("div", { class: "scroller", tabindex: 0 }, table),
  );
}

/** Whether the browser alters the pixels that a page reads from a canvas, as some do for privacy. */
function scramblesPixels(): boolean {
  const [SIZE, COLOUR] = [128, [40, 90, 200, 255]];
  const context = h("canvas", { width: SIZE, height: SIZE }).getContext("2d");
  if (!context) return true;
  context.fillStyle = `rgb(${COLOUR.slice(0, 3).join()})`;
  context.fillRect(0, 0, SIZE, SIZE);
  const { data } = context.getImageData(0, 0, SIZE, SIZE);
  // Noise of one level cannot be seen.
  return data.some((level, k) => Math.abs(level - COLOUR[k % 4]!) > 1);
}

/** `link` opens the figure's scenario. */
export function showExports(subject: Subject, link: string): void {
  const look = lookOf(subject);
  const name = `luce-${subject.id}`;
  const use = <T>(job: (picture: Picture) => T): T =>
    withPicture(subject.bytes, look, job);
  const svg = (): void =>
    download(
      `${name}.svg`,
      "image/svg+xml",
      use((picture) => picture.svg()),
    );
  const tikz = (file: string, size: Look, inSymbols = false): void =>
    download(
      `${file}.tex`,
      "application/x-tex",
      withPicture(subject.bytes, size, (picture) =>
        picture.tikz(link, inSymbols),
      ),
    );
  const png = (): void => {
    if (scramblesPixels())
      return openDialog(
        "This browser cannot save a PNG",
        h(
          "p",
          { role: "alert" },
          "A privacy setting in this browser scrambles pictures that a page draws. An SVG file is not affected, and most slide programs can open it.",
        ),
        h(
          "div",
          { class: "actions" },
          button("Save as SVG", () => attempt(svg), { class: "primary" }),
        ),
      );
    const canvas = h("canvas");
    use((picture) => drawOn(canvas, picture, look, 3));
    const picture = framed
      ? h("img", { src: canvas.toDataURL(), alt: subject.title })
      : undefined;
    canvas.toBlob(
      (blob) => blob && download(`${name}.png`, "image/png", blob, picture),
    );
  };
  const choice = (
    label: string,
    purpose: string,
    save: () => void,
  ): HTMLElement =>
    h(
      "li",
      {},
      button(label, () => attempt(save)),
      purpose,
    );
  const choices = [
    choice("PNG", "A picture for slides", png),
    choice("SVG", "A vector drawing to edit", svg),
    choice("TikZ", "For a LaTeX paper, with pgfplots", () => tikz(name, look)),
    choice(
      "TikZ with symbols",
      "Only the paper’s symbols on the axes, and no “Now” mark in a sweep",
      () => tikz(name, look, true),
    ),
    choice(
      "TikZ for a slide",
      "Lower, to fit a 16:9 Beamer slide under its title",
      () =>
        tikz(`${name}-slide`, {
          ...look,
          width: SLIDE.width,
          height: Math.min(look.height, SLIDE.height),
        }),
    ),
    choice("CSV", "The data, to the last digit", () =>
      download(
        `${name}.csv`,
        "text/csv",
        use((picture) => picture.csv()),
      ),
    ),
  ];
  openDialog(
    `Export: ${subject.title}`,
    h("ul", { class: "choices" }, ...choices),
  );
}
