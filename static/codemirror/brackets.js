// Lights the bracket by the caret, and its partner. CodeMirror's own matcher needs a grammar to
// pass over comments and strings; this one knows them by the page's marks.
import { Decoration, EditorView } from "@codemirror/view";
import { marks } from "./marks.js";

/** @typedef {import("@codemirror/state").EditorState} EditorState */

const [OPENING, CLOSING] = ["([{", ")]}"];

/** How far from the caret a partner is looked for. */
const REACH = 20_000;

const MATCHED = Decoration.mark({ class: "matched" });

/** The places of the pairs of brackets within reach of the caret. @param {EditorState} state */
function pairs(state) {
  const { head } = state.selection.main;
  const start = Math.max(0, head - REACH);
  const text = state.sliceDoc(start, head + REACH);
  const isQuoted = new Uint8Array(text.length);
  state.field(marks).between(start, start + text.length, (from, to, { spec }) => {
    if (spec.class !== "comment" && spec.class !== "string") return;
    isQuoted.fill(1, Math.max(0, from - start), to - start);
  });
  const [open, found] = [/** @type {number[]} */ ([]), /** @type {number[][]} */ ([])];
  for (const { 0: bracket, index } of text.matchAll(/[()[\]{}]/g)) {
    if (isQuoted[index]) continue;
    if (OPENING.includes(bracket)) {
      open.push(index);
      continue;
    }
    const partner = open.pop();
    if (partner !== undefined && text[partner] === OPENING[CLOSING.indexOf(bracket)]) {
      found.push([start + partner, start + index]);
    }
  }
  return found;
}

export const brackets = EditorView.decorations.compute([marks, "selection"], (state) => {
  const { head, empty } = state.selection.main;
  const beside = state.sliceDoc(Math.max(0, head - 1), head + 1);
  if (!empty || !/[()[\]{}]/.test(beside)) return Decoration.none;
  const all = pairs(state);
  const pair = all.find((it) => it.includes(head - 1)) ?? all.find((it) => it.includes(head));
  return Decoration.set((pair ?? []).map((at) => MATCHED.range(at, at + 1)));
});
