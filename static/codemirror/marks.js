// The page's marks on a text: its tokens, its error and warnings, and the span that is lit.
import { StateEffect, StateField, findClusterBreak } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { positionsIn } from "./offsets.js";

/** @typedef {import("@codemirror/view").DecorationSet} DecorationSet */

/** The class of each `Mark` of src/web/field.rs, in its order. */
const CLASSES = [
  "keyword",
  "builtin",
  "number",
  "string",
  "comment",
  "type",
  "symbol",
  "wrong",
  "doubtful",
  "lit",
  "lit sought",
];

const PLAIN = CLASSES.map((name) => Decoration.mark({ class: name }));

/** @type {import("@codemirror/state").StateEffectType<DecorationSet>} */
export const setMarks = StateEffect.define();

/** @type {StateField<DecorationSet>} */
export const marks = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** A fault that has no letter to underline is shown after the end of its line. */
const MARKED_LINE = Decoration.line({ class: "ends-wrong" });

/**
 * @param {string} text
 * @param {Uint32Array} spans For each mark: its first byte, the byte after it, and its kind.
 * @param {string[]} remarks What each error and warning among them says.
 */
export function readMarks(text, spans, remarks) {
  const position = positionsIn(text);
  const lines = text.replace(/\r\n?/g, "\n");
  const said = remarks.values();
  const ranges = [];
  let [lit, isSought, isWrong] = [-1, false, false];
  for (let index = 0; index < spans.length; index += 3) {
    const [from, end] = [position(spans[index]), position(spans[index + 1])];
    const kind = spans[index + 2];
    const name = CLASSES[kind];
    if (name.startsWith("lit")) [lit, isSought] = [from, name !== "lit"];
    isWrong ||= name === "wrong";
    const remark = name === "wrong" || name === "doubtful" ? said.next().value : undefined;
    const to = remark ? Math.max(end, findClusterBreak(lines, from)) : end;
    if (remark && !/[^\n]/.test(lines.slice(from, to))) {
      ranges.push(MARKED_LINE.range(lines.slice(0, from).lastIndexOf("\n") + 1));
    } else if (from < to) {
      const mark = remark ? Decoration.mark({ class: name, remark }) : PLAIN[kind];
      ranges.push(mark.range(from, to));
    }
  }
  return { decorations: Decoration.set(ranges, true), lit, isSought, isWrong };
}
