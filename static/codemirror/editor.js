// An Editor: CodeMirror, showing what the page tells it. scripts/assemble.js bundles this folder.
import {
  history,
  historyKeymap,
  indentLess,
  indentMore,
  isolateHistory,
  standardKeymap,
} from "@codemirror/commands";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { brackets } from "./brackets.js";
import { hints } from "./hints.js";
import { indentation } from "./indentation.js";
import { marks, readMarks, setMarks } from "./marks.js";
import { byteAt } from "./offsets.js";
import { adoptStyles } from "./styles.js";

/**
 * @typedef {object} Place
 * @property {HTMLElement} frame The box that scrolls.
 * @property {Element} parent Where in it the editor goes.
 * @property {HTMLTextAreaElement} area The textarea that it takes over from.
 * @property {string} original What that held before any typing.
 * @property {() => boolean} isPassing Whether Tab should move on.
 * @property {() => Worker} startWorker
 */

const attributes = new Compartment();

/** @param {Uint32Array} these @param {Uint32Array} those */
const areSame = (these, those) =>
  these.length === those.length && these.every((number, index) => number === those[index]);

/**
 * Types over a selection. Chromium's own way gives the new text a style attribute, which the page's
 * policy forbids.
 * @param {InputEvent} event @param {EditorView} view
 */
function replaceSelection(event, view) {
  if (event.inputType !== "insertText" || event.isComposing) return false;
  // A selection that has only just been made is not yet in the editor's state.
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (view.state.selection.main.empty && range && !range.collapsed) {
    const anchor = view.posAtDOM(range.startContainer, range.startOffset);
    view.dispatch({
      selection: { anchor, head: view.posAtDOM(range.endContainer, range.endOffset) },
    });
  }
  if (view.state.selection.main.empty) return false;
  const replacement = view.state.replaceSelection(event.data ?? "");
  view.dispatch(replacement, { userEvent: "input.type", scrollIntoView: true });
  return true;
}

export class Editor {
  #place;
  #view;
  /** What the page showed last. Its text may have carriage returns, which the editor's has not. */
  #shown = { text: "", label: "", spans: new Uint32Array(), remarks: "", lit: -1, isSought: false };
  /** @type {import("./hints.js").Program | undefined} */
  #program;

  /** Takes over the textarea's text, typing, selection and keyboard. @param {Place} place */
  constructor(place) {
    const { frame, parent, area, original } = place;
    const { value, selectionStart: start, selectionEnd: end } = area;
    const [anchor, head] = area.selectionDirection === "backward" ? [end, start] : [start, end];
    const { scrollTop } = frame;
    const hadKeyboard = document.activeElement === area;
    adoptStyles();
    this.#place = place;
    const { state } = this.#fresh(original).update({
      changes: value === original ? [] : { from: 0, to: original.length, insert: value },
      selection: { anchor, head },
      annotations: isolateHistory.of("full"),
    });
    this.#view = new EditorView({ state, parent });
    this.#actAsTextarea();
    if (hadKeyboard) this.#view.focus();
    area.parentElement?.setAttribute("hidden", "");
    frame.scrollTop = scrollTop;
  }

  /** A state with nothing to undo. @param {string} doc */
  #fresh(doc) {
    const { parent, isPassing, startWorker } = this.#place;
    /** @param {import("@codemirror/view").Command} command @returns {import("@codemirror/view").Command} */
    const unlessPassing = (command) => (view) => !isPassing() && command(view);
    const tab = { key: "Tab", run: unlessPassing(indentMore), shift: unlessPassing(indentLess) };
    const extensions = [
      attributes.of([]),
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      marks,
      brackets,
      indentation,
      EditorView.domEventHandlers({ beforeinput: replaceSelection }),
      hints(() => this.#program, startWorker),
      keymap.of([tab, ...standardKeymap, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) parent.dispatchEvent(new Event("change"));
      }),
    ];
    return EditorState.create({ doc, extensions });
  }

  /** Only the lines in sight have elements, so failure.js and handover.js ask as of a textarea. */
  #actAsTextarea() {
    const view = this.#view;
    /** @param {number} from @param {number} to */
    const select = (from, to) => {
      const [anchor, head] = [from, to].map((at) => Math.min(at, view.state.doc.length));
      view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    };
    Object.defineProperties(view.contentDOM, {
      value: { get: () => this.text() },
      selectionEnd: { get: () => view.state.selection.main.to },
      setSelectionRange: { value: select },
    });
  }

  /**
   * A text that was not typed here starts a new history: to undo that is the page's business.
   * @param {string} text @param {string} label
   * @param {Uint32Array} borrowed The marks, in WebAssembly's memory.
   * @param {string[]} remarks What the error and the warnings say.
   * @param {string | undefined} language The text's, if it is a program.
   * @param {string} signature
   */
  show(text, label, borrowed, remarks, language, signature) {
    const [view, before] = [this.#view, this.#shown];
    this.#program = language ? { language, signature } : undefined;
    const isReplaced = text.replace(/\r\n?/g, "\n") !== this.text();
    const isSame = text === before.text && label === before.label && !isReplaced;
    if (isSame && areSame(borrowed, before.spans) && remarks.join() === before.remarks) return;
    const spans = borrowed.slice();
    if (isReplaced) view.setState(this.#fresh(text));
    const { decorations, lit, isSought, isWrong } = readMarks(text, spans, remarks);
    const described = { "aria-label": label, "aria-invalid": String(isWrong), tabindex: "0" };
    const effects = [setMarks.of(decorations)];
    const isDescribed = Object.entries(described).every(
      ([name, value]) => view.contentDOM.getAttribute(name) === value,
    );
    const description = attributes.reconfigure(EditorView.contentAttributes.of(described));
    view.dispatch({ effects: isDescribed ? effects : [...effects, description] });
    this.#shown = { text, label, spans, remarks: remarks.join(), lit, isSought };
    const isNew = lit !== before.lit || (isSought && !before.isSought);
    if (isSame && lit >= 0 && isNew) this.#reveal(lit);
  }

  /** Scrolls the frame to a place. CodeMirror's way would scroll the page too. @param {number} at */
  #reveal(at) {
    const { frame } = this.#place;
    this.#view.requestMeasure({
      key: this,
      read(view) {
        const place = Math.min(at, view.state.doc.length);
        const line = view.lineBlockAt(place);
        const top = view.coordsAtPos(place)?.top ?? view.documentTop + line.top;
        const below = top - frame.getBoundingClientRect().top;
        const isInSight = below >= 0 && below + view.defaultLineHeight <= frame.clientHeight;
        return isInSight ? 0 : below - frame.clientHeight / 3;
      },
      write: (distance) => distance && requestAnimationFrame(() => frame.scrollBy(0, distance)),
    });
  }

  text() {
    return this.#view.state.doc.toString();
  }

  /** In bytes of the page's text. */
  caret() {
    return byteAt(this.#shown.text, this.#view.state.selection.main.from);
  }

  close() {
    this.#view.destroy();
  }
}
