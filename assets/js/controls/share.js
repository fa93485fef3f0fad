// Copies the link, and shows it as a QR code and as code for an iframe.

import { onAction } from "../lib/actions.js";
import { byId, make, setText } from "../lib/dom.js";
import { acknowledge } from "../lib/messages.js";
import { ask } from "../server/connection.js";
import { link, writeLink } from "../state/link.js";
import { state } from "../state/store.js";
import { stopSweep } from "./sweep.js";

const THIS_COMPUTER = /^(localhost|.*\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

/** The clipboard API needs HTTPS, which a classroom server often lacks. */
function copyBySelecting(text, near) {
  const field = make("textarea", { class: "visually-hidden" }, text);
  near.after(field);
  field.select();
  const copied = document.execCommand("copy");
  field.remove();
  near.focus();
  if (!copied)
    throw new Error("This browser does not let the page copy. Select the text and copy it.");
}

export async function copy(text, button) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copyBySelecting(text, button);
  }
  acknowledge(button, "Copied");
}

// Whoever opens it has no use for the projector's large type.
const sharedLink = () => link({ ...state, projector: "0" });

onAction("copy-link", (_, button) => {
  writeLink();
  return copy(sharedLink(), button);
});

onAction("copy-field", (id, button) => copy(byId(id).value ?? byId(id).textContent, button));

onAction("close-dialog", (_, button) => button.closest("dialog").close());

onAction("share-open", async () => {
  stopSweep();
  const frame = make("iframe", {
    src: link({ ...state, embed: "1", projector: "0" }),
    width: "100%",
    height: 560,
    title: "Beamroom",
  });
  const address = sharedLink();
  byId("share-link").value = address;
  byId("share-embed").value = frame.outerHTML;
  byId("local-warning").hidden = !THIS_COMPUTER.test(location.hostname);
  byId("embed-http").hidden = location.protocol !== "http:";
  const [image, problem] = [byId("qr"), byId("qr-problem")];
  image.hidden = true;
  setText(problem, "");
  byId("share").showModal();
  try {
    const reply = await ask("qr", { link: address });
    image.src = reply.image;
    setText(problem, reply.warning);
    image.hidden = false;
  } catch (error) {
    setText(problem, error.message);
  }
});
