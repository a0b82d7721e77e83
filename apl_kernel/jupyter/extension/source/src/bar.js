// The language bar: a toolbar of glyphs with one tab stop, and a card of help for each glyph.
import { Widget } from "@lumino/widgets";

import GLYPHS from "./glyphs.json";

const CARD_MARGIN = 6;

function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function describe({ glyph, name, key, meanings }, prefix) {
  const keys = key && prefix ? [prefix, key].map((each) => element("kbd", {}, each)) : [];
  const uses = meanings.flatMap((meaning) => [
    element("dt", {}, meaning.syntax),
    element("dd", {}, element("b", {}, meaning.name), meaning.help),
  ]);
  return [
    element("header", {}, element("code", {}, glyph), element("span", {}, name), ...keys),
    element("dl", {}, ...uses),
  ];
}

export class LanguageBar extends Widget {
  /** `prefix` gives the prefix key, and `dismiss` hides every bar. */
  constructor(notebook, prefix, dismiss) {
    super();
    this.notebook = notebook;
    this.prefix = prefix;
    this.card = element("div", { class: "apl-card", id: "apl-card", role: "tooltip" });

    const groups = [...new Set(GLYPHS.map((row) => row.group))].map((group) =>
      element(
        "div",
        { class: "apl-bar-group", role: "group", "aria-label": group },
        ...GLYPHS.filter((row) => row.group === group).map((row) => this.glyphButton(row)),
      ),
    );
    const label = "Hide the language bar (the View menu brings it back)";
    const close = element("button", { class: "apl-bar-close", "aria-label": label, title: label });
    close.onclick = () => {
      dismiss();
      this.returnToCell();
    };
    const toolbar = element(
      "div",
      { class: "apl-bar", role: "toolbar", "aria-label": "APL glyphs" },
      element("div", { class: "apl-bar-glyphs" }, ...groups),
      close,
    );
    // A click must leave the cursor in the cell.
    toolbar.onmousedown = (event) => event.preventDefault();
    toolbar.onkeydown = (event) => this.navigate(event);
    this.node.append(toolbar);
    this.buttons = [...toolbar.querySelectorAll("button")];
    this.makeTabStop(this.buttons[0]);

    // Lumino sets sizes itself, so it has to be told how high the wrapped rows have become.
    this.resizes = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        this.node.style.minHeight = `${toolbar.offsetHeight}px`;
        this.parent?.fit();
      }),
    );
    this.resizes.observe(toolbar);
  }

  dispose() {
    this.resizes.disconnect();
    this.card.remove();
    super.dispose();
  }

  onBeforeHide() {
    this.card.remove();
  }

  focus() {
    this.tabStop.focus();
  }

  glyphButton(row) {
    const attributes = { "aria-label": row.name, "aria-describedby": this.card.id };
    const button = element("button", attributes, row.glyph);
    button.onclick = () => this.insert(row.glyph);
    button.onmouseenter = button.onfocus = () => this.showCard(button, row);
    button.onmouseleave = button.onblur = () => this.card.remove();
    return button;
  }

  showCard(button, row) {
    this.card.replaceChildren(...describe(row, this.prefix()));
    document.body.append(this.card);
    const rightmost = window.innerWidth - this.card.offsetWidth - CARD_MARGIN;
    const left = Math.min(button.getBoundingClientRect().left, rightmost);
    this.card.style.left = `${Math.max(CARD_MARGIN, left)}px`;
    this.card.style.top = `${this.node.getBoundingClientRect().bottom + CARD_MARGIN}px`;
  }

  insert(glyph) {
    this.card.remove();
    const editor = this.notebook.activeCell?.editor;
    if (!editor || editor.getOption("readOnly")) return;
    this.returnToCell();
    editor.replaceSelection(glyph);
  }

  returnToCell() {
    this.notebook.mode = "edit";
    this.notebook.activeCell?.editor?.focus();
  }

  makeTabStop(chosen) {
    this.tabStop = chosen;
    for (const button of this.buttons) button.tabIndex = button === chosen ? 0 : -1;
  }

  navigate(event) {
    const at = this.buttons.indexOf(event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (event.key === "Escape") {
      this.returnToCell();
    } else if (to !== undefined) {
      this.makeTabStop(this.buttons.at(to % this.buttons.length));
      this.focus();
    } else {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }
}
