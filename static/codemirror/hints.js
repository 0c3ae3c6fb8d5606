// What pointing at the text shows: an error or a warning, or else the type of a name. Ctrl I shows
// the same at the caret. Types are found by a worker, in src/app/hover.rs.
import { EditorView, activateHover, hoverTooltip, keymap, tooltips } from "@codemirror/view";
import { marks } from "./marks.js";
import { byteAt, positionsIn } from "./offsets.js";

/** @typedef {{ language: string, signature: string }} Program */
/** @typedef {{ from: number, to: number, text: string, isCode: boolean }} Hint */

/** One for all editors. @type {Worker | undefined} */
let worker;

/** Settles the question that the worker has in hand. @type {((answer: null) => void) | undefined} */
let giveUp;

/**
 * The worker's answer, or null. A question that is still in hand is given up, with its worker.
 * @param {object} question @param {() => Worker} startWorker
 * @returns {Promise<{ span: { start: number, end: number }, ty: string } | null>}
 */
function ask(question, startWorker) {
  giveUp?.(null);
  return new Promise((settle) => {
    const asked = (worker ??= startWorker());
    const fail = () => {
      asked.terminate();
      worker = giveUp = undefined;
      settle(null);
    };
    giveUp = asked.onerror = fail;
    asked.onmessage = ({ data }) => {
      if (typeof data !== "string") return fail();
      giveUp = undefined;
      settle(JSON.parse(data));
    };
    asked.postMessage(JSON.stringify(question));
  });
}

/** @param {EditorView} view @param {number} at @returns {Hint | undefined} */
function remarkAt(view, at) {
  let hint;
  view.state.field(marks).between(at, at, (from, to, { spec }) => {
    if (spec.remark) hint = { from, to, text: spec.remark, isCode: false };
  });
  return hint;
}

/**
 * @param {EditorView} view @param {number} at @param {Program} program @param {() => Worker} start
 * @returns {Promise<Hint | undefined>}
 */
async function typeAt(view, at, program, start) {
  const { doc } = view.state;
  if (!/\S/.test(doc.sliceString(at, at + 1))) return;
  const text = doc.toString();
  const answer = await ask({ ...program, text, at: byteAt(text, at) }, start).catch(() => null);
  if (!answer?.span || view.state.doc !== doc) return;
  const [from, to] = [answer.span.start, answer.span.end].map(positionsIn(text));
  return { from, to, text: `${text.slice(from, to)} : ${answer.ty}`, isCode: true };
}

/** A remark quotes code in backticks. @param {Hint} hint */
function draw({ text, isCode }) {
  const dom = Object.assign(document.createElement("div"), { className: "editor-hint" });
  dom.setAttribute("role", "tooltip");
  /** @param {string} textContent */
  const code = (textContent) =>
    Object.assign(document.createElement("code"), { textContent, translate: false });
  const parts = isCode ? ["", text] : text.split("`");
  dom.append(...parts.map((part, index) => (index % 2 ? code(part) : part)));
  return { dom };
}

/** @param {() => Program | undefined} program @param {() => Worker} startWorker */
export function hints(program, startWorker) {
  /** The hint that its key has asked for, while it is being shown. @type {Hint | undefined} */
  let asked;
  /** While that is looked for, a pointer that rests on the text may not take the worker from it. */
  let isAsking = false;
  /** @param {EditorView} view @param {number} position @param {number} side */
  async function hintAt(view, position, side) {
    const typed = program();
    const letter = Math.max(0, side < 0 ? position - 1 : position);
    return remarkAt(view, position) ?? (typed && typeAt(view, letter, typed, startWorker));
  }
  /** @param {Hint | undefined} hint */
  const tooltip = (hint) =>
    hint ? { pos: hint.from, end: hint.to, above: true, create: () => draw(hint) } : null;
  /** @type {import("@codemirror/view").HoverTooltipSource} */
  const source = (view, position, side) =>
    asked || isAsking ? tooltip(asked) : hintAt(view, position, side).then(tooltip);
  /**
   * CodeMirror drops a hint that it is waiting for at any update, so this one is found first.
   * @param {EditorView} view
   */
  function atCaret(view) {
    const { head } = view.state.selection.main;
    const side = /[\p{L}\d_']/u.test(view.state.sliceDoc(head, head + 1)) ? 1 : -1;
    isAsking = true;
    hintAt(view, head, side).then((hint) => {
      isAsking = false;
      if (!hint || view.state.selection.main.head !== head) return;
      asked = hint;
      activateHover(view, head, side, {
        until: ({ docChanged, selection }) => docChanged || Boolean(selection),
      });
      asked = undefined;
      view.dispatch({ effects: EditorView.announce.of(hint.text) });
    });
    return true;
  }
  return [
    hoverTooltip(source, { hideOnChange: true }),
    // The editor's frame would clip them.
    tooltips({ parent: document.body }),
    keymap.of([{ key: "Mod-i", run: atCaret }]),
  ];
}
