// The prefix key. It works on the text that arrives, not on key codes, so any layout will do.
import { EditorSelection, Prec } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";

import GLYPHS from "./glyphs.json";

const GLYPH_OF_KEY = new Map(GLYPHS.filter((row) => row.key).map((row) => [row.key, row.glyph]));
// What each character puts on a letter where it is a dead key.
const ACCENTS = { "`": "\u0300", "´": "\u0301", "^": "\u0302", "~": "\u0303", "¨": "\u0308" };
const OUTSIDE_STRINGS_AND_COMMENTS = /^([^'⍝]|'[^']*')*$/;

/** The text that keys give, and whether it ends with a prefix that still waits for its key. */
function translate(keys, prefix) {
  let text = "";
  let waiting = false;
  for (const key of keys) {
    if (waiting) text += key === " " ? prefix : (GLYPH_OF_KEY.get(key) ?? prefix + key);
    else if (key !== prefix) text += key;
    waiting = !waiting && key === prefix;
  }
  return { text: waiting ? text + prefix : text, waiting };
}

/** A dead backtick and `e` arrive as `è`: give back the two keys. */
function splitAccent(text, prefix) {
  const [letter, accent, ...more] = text.normalize("NFD");
  return accent && accent === ACCENTS[prefix] && !more.length ? prefix + letter : text;
}

class Keyboard {
  constructor(view, prefix) {
    this.view = view;
    this.prefix = prefix;
    this.waitingAt = null; // the position just after a prefix that waits for its key
    this.afterDeadKey = false; // tells a composed `è` from the `è` key of French keyboards
    this.composed = ""; // what a composition left in the document, until it is dealt with
  }

  /** Deal with typed text, of which `present` characters are in the document already. */
  accept(typed, present) {
    const { state } = this.view;
    const prefix = this.prefix();
    const start = state.selection.main.from - present;
    const line = state.sliceDoc(state.doc.lineAt(start).from, start);
    const pending = start === this.waitingAt && line.endsWith(prefix) ? prefix : "";
    const mayBeAccented = this.afterDeadKey && OUTSIDE_STRINGS_AND_COMMENTS.test(line);
    const keys = pending + (mayBeAccented ? splitAccent(typed, prefix) : typed);
    this.waitingAt = null;
    this.afterDeadKey = false;
    if (!prefix || !keys.includes(prefix) || state.readOnly) return false;

    const { text, waiting } = translate(keys, prefix);
    const change = state.changeByRange((range) => {
      const from = Math.max(0, range.from - present - pending.length);
      return {
        changes: { from, to: range.to, insert: text },
        range: EditorSelection.cursor(from + text.length),
      };
    });
    this.view.dispatch(change, { userEvent: "input.type", scrollIntoView: true });
    if (waiting) this.waitingAt = this.view.state.selection.main.head;
    return true;
  }

  /** Text cannot be changed while it is being composed, so it is replaced afterwards. */
  settle() {
    const { composed, view } = this;
    const { head } = view.state.selection.main;
    this.composed = "";
    const isThere = view.state.sliceDoc(Math.max(0, head - composed.length), head) === composed;
    if (composed && isThere && !view.compositionStarted) this.accept(composed, composed.length);
  }
}

/** An editor extension. `prefix` is a function, so that a new setting reaches open editors. */
export function prefixKey(prefix) {
  const keyboard = ViewPlugin.define((view) => new Keyboard(view, prefix), {
    eventObservers: {
      keydown({ key }) {
        this.settle();
        if (key === "Dead") this.afterDeadKey = true;
        else if (key === "Backspace" || key === "Escape") this.afterDeadKey = false;
      },
      // On a busy page, more text can arrive before the timer fires.
      beforeinput({ inputType }) {
        if (inputType === "insertText") this.settle();
      },
      compositionupdate({ data }) {
        if (data === prefix()) this.afterDeadKey = true;
      },
      compositionend({ data }) {
        this.composed = data;
        setTimeout(() => this.settle());
      },
    },
  });
  const input = EditorView.inputHandler.of((view, _from, _to, text) => {
    const keys = view.plugin(keyboard);
    // The editor may report a composition's last change just after the composition has ended.
    return text !== "" && !view.compositionStarted && !keys.composed && keys.accept(text, 0);
  });
  // Ahead of the handler that closes brackets and quotes: `[`, `{` and `'` are keys of glyphs.
  return [keyboard, Prec.highest(input)];
}
