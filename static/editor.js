// The page's side of an editor: a Field lets the textarea serve, fetches CodeMirror when it is
// wanted, and puts that in the textarea's place. src/web/editor.rs draws the elements.
import { fetchEditor, startWorker } from "./release.js";

/** How long after an editor is drawn CodeMirror is fetched unasked, in milliseconds. */
const IDLE = 2000;

/** How long a press is given to become a click, in milliseconds. */
const SETTLING = 150;

/** @type {typeof import("./codemirror/editor.js") | undefined} */
let library;

/** @type {Promise<unknown> | undefined} */
let loading;

/** If it cannot be fetched, the textarea stays. */
const load = () =>
  (loading ??= fetchEditor().then(
    (loaded) => (library = loaded),
    () => {},
  ));

export class Field {
  /** @type {import("./codemirror/editor.js").Editor | undefined} */
  #editor;
  /** @type {HTMLTextAreaElement | null} */
  #area = null;
  /** What the textarea held before any typing, which is as far as undo goes. */
  #original = "";
  #isComposing = false;
  #isPressed = false;
  /** Whether the keyboard has only come here on its way round the page, so that Tab moves on. */
  #isPassing = false;
  #open = new AbortController();
  #frame;

  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.#frame = frame;
    const { signal } = this.#open;
    /** @param {string} type @param {(event: any) => unknown} listener @param {EventTarget} target */
    const on = (type, listener, target = frame) =>
      target.addEventListener(type, listener, { signal, capture: true });
    const want = () => load().then(() => this.#swap());
    const released = () => {
      if (!this.#isPressed) return;
      setTimeout(() => {
        this.#isPressed = false;
        this.#swap();
      }, SETTLING);
    };
    on("pointerenter", want);
    on("focusin", want);
    on("pointerdown", () => (this.#isPressed = true));
    for (const type of ["pointerup", "pointercancel", "contextmenu"]) on(type, released, window);
    on("compositionstart", () => (this.#isComposing = true));
    on("compositionend", () => {
      this.#isComposing = false;
      setTimeout(want);
    });
    on("focusin", ({ relatedTarget }) => (this.#isPassing ||= !frame.contains(relatedTarget)));
    on("click", () => (this.#isPassing = false));
    on("keydown", ({ key }) => {
      if (key !== "Tab" && key !== "Shift") this.#isPassing = key === "Escape";
    });
    setTimeout(want, library ? 0 : IDLE);
  }

  /** Whether CodeMirror has taken over. If not, notes the textarea that has just been drawn. */
  isReady() {
    if (this.#editor) return true;
    const area = this.#frame.querySelector("textarea");
    if (area !== this.#area) {
      this.#area = area;
      this.#original = area?.value ?? "";
      this.#isComposing = false;
    }
    return false;
  }

  /** Takes over from the textarea, unless the user is in the middle of something there. */
  #swap() {
    const area = this.#area;
    const parent = this.#frame.querySelector(".rich");
    const isBusy = this.#isComposing || this.#isPressed;
    const hasStopped = this.#open.signal.aborted || !document.getElementById("failure")?.hidden;
    if (!library || !area || !parent || isBusy || hasStopped) return;
    this.#editor = new library.Editor({
      frame: this.#frame,
      parent,
      area,
      original: this.#original,
      isPassing: () => this.#isPassing,
      startWorker,
    });
    this.#area = null;
    parent.dispatchEvent(new Event("load"));
  }

  /** @param {Parameters<import("./codemirror/editor.js").Editor["show"]>} shown */
  show(...shown) {
    this.#editor?.show(...shown);
  }

  text() {
    return this.#editor?.text();
  }

  caret() {
    return this.#editor?.caret();
  }

  close() {
    this.#open.abort();
    this.#editor?.close();
  }
}
