// Joins the bar, the editor's support and the settings to JupyterLab or Notebook 7.
import { ICommandPalette } from "@jupyterlab/apputils";
import {
  EditorExtensionRegistry,
  IEditorExtensionRegistry,
  IEditorLanguageRegistry,
} from "@jupyterlab/codemirror";
import { INotebookTracker } from "@jupyterlab/notebook";
import { ISettingRegistry } from "@jupyterlab/settingregistry";

import { LanguageBar } from "./bar.js";
import { editorSupport, J_MIME_TYPE } from "./editor.js";
import { J } from "./highlight.js";

const ID = "apl-kernel:plugin";
const TOGGLE_BAR = "apl-kernel:toggle-bar";
const FOCUS_BAR = "apl-kernel:focus-bar";

function notebookLanguage({ model }) {
  const name = model?.defaultKernelLanguage || model?.getMetadata("kernelspec")?.language;
  return String(name).toLowerCase();
}

function addBars({ commands }, notebooks, settings, prefix) {
  const bars = new WeakMap();
  const setShown = (shown) => settings.set("showBar", shown);

  function update(panel) {
    const language = notebookLanguage(panel);
    const isAPL = language === "apl";
    panel.toggleClass("apl-notebook", isAPL);
    panel.toggleClass("apl-font", isAPL || language === "j");
    if (isAPL && !bars.has(panel)) {
      bars.set(panel, new LanguageBar(panel.content, prefix, () => setShown(false)));
      panel.contentHeader.addWidget(bars.get(panel));
    }
    bars.get(panel)?.setHidden(!(isAPL && settings.composite.showBar));
  }

  function watch(panel) {
    panel.model.metadataChanged.connect(() => update(panel), panel);
    update(panel);
  }

  notebooks.forEach(watch);
  notebooks.widgetAdded.connect((_, panel) => watch(panel));
  settings.changed.connect(() => {
    notebooks.forEach(update);
    commands.notifyCommandChanged(TOGGLE_BAR);
  });

  const isEnabled = () => notebooks.currentWidget?.hasClass("apl-notebook") ?? false;
  commands.addCommand(TOGGLE_BAR, {
    label: "Show APL Language Bar",
    isEnabled,
    isToggled: () => settings.composite.showBar,
    execute: () => setShown(!settings.composite.showBar),
  });
  commands.addCommand(FOCUS_BAR, {
    label: "Go to APL Language Bar",
    isEnabled,
    async execute() {
      if (!settings.composite.showBar) await setShown(true);
      bars.get(notebooks.currentWidget)?.focus();
    },
  });
}

async function activate(app, extensions, languages, notebooks, registry, palette) {
  // Editors take their extensions when they are made, which may be before the settings load.
  let settings = null;
  const prefix = () => settings?.composite.prefix ?? "";
  const support = editorSupport(prefix);
  languages.addLanguage({ name: "J", mime: J_MIME_TYPE, extensions: ["ijs"], support: J });
  extensions.addExtension({
    name: "apl-kernel:editor",
    factory: ({ model }) => EditorExtensionRegistry.createImmutableExtension(support(model)),
  });

  settings = await registry.load(ID);
  const applyFont = () => document.body.classList.toggle("apl-use-font", settings.composite.useFont);
  settings.changed.connect(applyFont);
  applyFont();
  addBars(app, notebooks, settings, prefix);
  for (const command of [TOGGLE_BAR, FOCUS_BAR]) palette?.addItem({ command, category: "APL" });
}

export default {
  id: ID,
  description: "A language bar, backtick keys, highlighting and a font for APL and J.",
  autoStart: true,
  requires: [IEditorExtensionRegistry, IEditorLanguageRegistry, INotebookTracker, ISettingRegistry],
  optional: [ICommandPalette],
  activate,
};
