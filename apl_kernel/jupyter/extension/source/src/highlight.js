// Highlighting and comment marks for APL and J. Neither has a token that spans lines.
import { LanguageSupport, StreamLanguage } from "@codemirror/language";

import GLYPHS from "./glyphs.json";

/** A language from pairs of a pattern and a style; the first that matches wins. */
function language(name, comment, lineStarts, rules) {
  const parser = {
    name,
    languageData: { commentTokens: { line: comment } },
    token(stream) {
      if (stream.eatSpace()) return null;
      const isFirst = stream.pos === stream.string.search(/\S/);
      for (const [pattern, style] of isFirst ? [...lineStarts, ...rules] : rules) {
        if (stream.match(pattern)) return style;
      }
      stream.next();
      return null;
    },
  };
  return new LanguageSupport(StreamLanguage.define(parser));
}

const MAGIC = [/^%%(apl|j|explain)\b/, "builtin"];
const STRING = [/^'[^']*'?/, "string"];
const GROUP_STYLES = { Operators: "keyword", Syntax: null, System: "builtin" };

export const APL = language(
  "apl",
  "⍝",
  [MAGIC, [/^[)\]][A-Za-z]+/, "builtin"], [/^:[A-Za-z]+/, "keyword"]],
  [
    [/^⍝.*/, "comment"],
    STRING,
    [/^¯?(\d+\.?\d*|\.\d+)(E¯?\d+)?(J¯?(\d+\.?\d*|\.\d+)(E¯?\d+)?)?/i, "number"],
    [/^[\p{L}_∆⍙][\p{L}\d_∆⍙]*/u, "variableName"],
    [/^⎕[A-Za-z]*/, "builtin"],
    [/^[⍺⍵⍬∇#]/, "atom"],
    [/^[()[\]{}]/, "bracket"],
    ...GLYPHS.map(({ glyph, group }) => [
      glyph,
      group in GROUP_STYLES ? GROUP_STYLES[group] : "operator",
    ]),
  ],
);

// A J word is a name, a number or one mark, with any dots and colons that follow it.
const J_CONTROL =
  /^(assert|break|case|catch[dt]?|continue|do|else(if)?|end|fcase|for(_\w+)?|(goto|label)_\w+|if|return|select|throw|try|while|whilst)\./;
const J_MODIFIER =
  /^(~|\/\.{0,2}|\\\.?|}|"|[`@][.:]?|&\.?:?|\^:|![.:]|;\.|[[\]]\.|]:|\.|:[.:]?|[bfmtHM]\.|[LS]:|F[.:]{1,2})(?![.:])/;

export const J = language(
  "j",
  "NB.",
  [MAGIC],
  [
    [/^NB\.(?![.:]).*/, "comment"],
    STRING,
    [J_CONTROL, "keyword"],
    [/^(\{\{|\}\})(?![.:])|^[()]/, "bracket"],
    [/^=[.:]/, "punctuation"],
    [/^(a[.:]|[xyuvmn](?!\w))(?![.:])/, "atom"],
    [J_MODIFIER, "keyword"],
    [/^[\d_][\w.]*(?![\w.:])/, "number"],
    [/^[A-Za-z]\w*(?![\w.:])/, "variableName"],
    [/^(\w+|\S)[.:]*/, "operator"],
  ],
);
