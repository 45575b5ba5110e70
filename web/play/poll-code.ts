// The QR code of the lecturer's poll, on the screen of rules. Its address stays on this device.
import { byId, h, messageSlot } from "../dom";
import { MOST_FOR_QR, qrCode } from "../qr";
import { recall, remember } from "../storage";

let address = recall("poll-address") ?? "";

/** Returns the web address that was typed, with `https://` added if it had none, or undefined if it is not one. */
function webAddress(typed: string): string | undefined {
  const whole = /^https?:\/\//i.test(typed) ? typed : `https://${typed}`;
  const looksRight = /^https?:\/\/[^\s/]+\.[^\s/]+\S*$/i.test(whole);
  return looksRight && new Blob([whole]).size <= MOST_FOR_QR
    ? whole
    : undefined;
}

function showCode(): void {
  const link = webAddress(address);
  document.body.classList.toggle("with-code", link !== undefined);
  byId("poll-code").replaceChildren(
    ...(link
      ? [qrCode(link, "QR code of the poll"), h("p", {}, "Scan to answer")]
      : []),
  );
}

export function pollAddressField(): HTMLElement {
  const field = h("input", {
    class: "line",
    inputmode: "url",
    autocomplete: "off",
    placeholder: "Type it once, for a QR code",
    "data-key": "poll-address",
    value: address,
  });
  const messages = messageSlot();
  field.addEventListener("input", () => {
    address = field.value.trim();
    remember("poll-address", address);
    messages.replaceChildren();
    showCode();
  });
  field.addEventListener("change", () => {
    const fault =
      "The poll’s address must be a web address of at most 1,200 characters, such as https://example.org/poll.";
    if (address !== "" && !webAddress(address))
      messages.replaceChildren(h("p", { role: "alert" }, fault));
  });
  showCode();
  return h(
    "div",
    { class: "poll-address" },
    h("label", {}, "Poll’s address", field),
    messages,
  );
}
