// What the browser keeps. Its storage may be full, or closed to a sandboxed frame.

/** How long something is kept: for all visits on this device, or until this tab closes. */
type Span = "device" | "tab";

const storageFor = (span: Span): Storage =>
  span === "device" ? localStorage : sessionStorage;

export function recall(
  name: string,
  span: Span = "device",
): string | undefined {
  try {
    return storageFor(span).getItem(`luce-explorer-${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Says whether the browser kept it. */
export function remember(
  name: string,
  text: string,
  span: Span = "device",
): boolean {
  try {
    storageFor(span).setItem(`luce-explorer-${name}`, text);
    return true;
  } catch {
    return false;
  }
}

export function forget(name: string, span: Span = "device"): void {
  if (recall(name, span) !== undefined)
    storageFor(span).removeItem(`luce-explorer-${name}`);
}

/** The names that start like this. */
export function namesKept(start: string, span: Span = "device"): string[] {
  try {
    const keys = Object.keys(storageFor(span)).filter((key) =>
      key.startsWith(`luce-explorer-${start}`),
    );
    return keys.map((key) => key.slice("luce-explorer-".length));
  } catch {
    return [];
  }
}
