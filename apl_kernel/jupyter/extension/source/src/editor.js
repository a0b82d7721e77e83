// Gives each editor what its language needs, as its notebook's kernel or its first line changes.
import { Compartment, EditorState, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

import { APL, J } from "./highlight.js";
import { prefixKey } from "./prefix.js";

export const J_MIME_TYPE = "text/x-j";
const LANGUAGE_OF_MIME_TYPE = { "text/apl": "apl", [J_MIME_TYPE]: "j" };
const MAGIC = /^\s*%%(apl|j)(?!\S)/;
const MAGIC_REACH = 80;

function languageOf(model, doc) {
  const magic = model.type === "code" && MAGIC.exec(doc.sliceString(0, MAGIC_REACH));
  return magic ? magic[1] : LANGUAGE_OF_MIME_TYPE[model.mimeType];
}

/** Returns a function from an editor's model to its extension. */
export function editorSupport(prefix) {
  const slot = new Compartment();
  const none = [];
  const font = EditorView.editorAttributes.of({ class: "apl-font" });
  const supports = {
    apl: [Prec.highest(APL), font, prefixKey(prefix)],
    j: [Prec.highest(J), font],
  };

  // A cell's outputs, and the completer and help that float over the page, need the font too.
  const spreadFont = EditorView.updateListener.of(({ view, state }) => {
    const isOurs = slot.get(state) !== none;
    view.dom.closest(".jp-Cell")?.classList.toggle("apl-font", isOurs);
    if (view.hasFocus) document.body.classList.toggle("apl-editing", isOurs);
  });

  // JupyterLab follows a new MIME type with a transaction, so this sees those changes as well.
  const follow = (model) =>
    EditorState.transactionExtender.of(({ startState, newDoc }) => {
      const wanted = supports[languageOf(model, newDoc)] ?? none;
      return wanted === slot.get(startState) ? null : { effects: slot.reconfigure(wanted) };
    });

  return (model) => [slot.of(none), follow(model), spreadFont];
}
