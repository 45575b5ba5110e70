// The offline file: the whole explorer in one page, with what is on screen and the lessons that were ticked.
import { button, h, messageOf } from "../dom";
import { OFFLINE_FILE, offlineSource } from "../engine/assets";
import { solve } from "../engine/solver";
import { carriedLessons, finishedDrafts } from "../saved/carried";
import { textInEditor } from "../saved/draft";
import { download } from "../download";

/** The page's source with this in one of its `meta` elements. */
function withMeta(source: string, name: string, content: string): string {
  const start = `<meta name="${name}" content="`;
  const escaped = content.replace(
    /[&"<>]/g,
    (mark) => `&#${mark.charCodeAt(0)};`,
  );
  return source.replace(new RegExp(`${start}[^"]*`), () => start + escaped);
}

async function saveOffline(fragment: string, lessons: string[]): Promise<void> {
  const response =
    offlineSource === undefined
      ? await fetch(OFFLINE_FILE).catch(() => undefined)
      : undefined;
  const source =
    offlineSource ?? (response?.ok ? await response.text() : undefined);
  if (source === undefined)
    throw new Error(
      `${OFFLINE_FILE} could not be downloaded from this site. Check the connection, and try again.`,
    );
  const withLink = withMeta(source, "luce-link", fragment);
  download(
    OFFLINE_FILE,
    "text/html",
    // Reading the source dropped its byte order mark, which the file needs on a host that declares another encoding.
    `\ufeff${withMeta(withLink, "luce-lessons", JSON.stringify(lessons))}`,
  );
}

function titleOf(text: string): string {
  try {
    return (
      solve((wasm) => wasm.readLesson("own", text)).title || "Untitled lesson"
    );
  } catch {
    return "A lesson that cannot be read";
  }
}

/** The Share dialog's part on the offline file. `lessonOnScreen` is the text of one's own lesson, if one is open. */
export function offlineSection(
  fragment: string,
  lessonOnScreen: string | undefined,
): HTMLElement[] {
  const texts = new Set([
    ...(lessonOnScreen === undefined ? [] : [lessonOnScreen]),
    ...carriedLessons(),
    ...finishedDrafts(),
  ]);
  const inEditor = textInEditor();
  const lessons = [...texts].map((text) => {
    // The file opens with the lesson on screen, so that one cannot be left out.
    const isOnScreen = text === lessonOnScreen;
    const box = h("input", {
      type: "checkbox",
      checked:
        isOnScreen || (lessonOnScreen === undefined && text === inEditor),
      disabled: isOnScreen,
    });
    return { text, box };
  });
  const messages = h("div", { class: "message" });
  const save = (): void => {
    const ticked = lessons.filter(({ box }) => box.checked);
    saveOffline(
      fragment,
      ticked.map(({ text }) => text),
    ).catch((error: unknown) =>
      messages.replaceChildren(h("p", { role: "alert" }, messageOf(error))),
    );
  };
  const explanation =
    "The offline file holds the whole explorer, our lessons and what is on screen. It opens without a network.";
  const invitation =
    lessons.length > 0 ? " Tick any other lessons that it should hold." : "";
  return [
    h("h3", {}, "Offline"),
    h("p", {}, explanation + invitation),
    ...lessons.map(({ text, box }) => h("label", {}, box, ` ${titleOf(text)}`)),
    h("div", { class: "actions" }, button("Download the offline file", save)),
    messages,
  ];
}
