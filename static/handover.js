// What one page leaves for the page that takes its place. Both import this same module.

/** @type {string | undefined} */
let left;

/** Either kind of editor: CodeMirror's field is given what this file uses of a textarea.
 * @param {unknown} element @returns {element is HTMLTextAreaElement} */
const isEditor = (element) =>
  element instanceof Element && element.matches("textarea, .cm-content");

/** Starts the next page, and gives it the keyboard where this one had it.
 * @param {string} state @param {() => void} stop @param {() => Promise<unknown>} start */
export async function handOver(state, stop, start) {
  const focused = document.activeElement;
  const label = focused?.getAttribute("aria-label");
  const caret = isEditor(focused) ? focused.selectionEnd : 0;
  left = state;
  stop();
  await start();
  // The new page is drawn in a microtask.
  await new Promise((drawn) => setTimeout(drawn));
  const successor = label && document.querySelector(`[aria-label="${CSS.escape(label)}"]`);
  if (successor instanceof HTMLElement) successor.focus();
  if (isEditor(successor)) successor.setSelectionRange(caret, caret);
}

export const handedOver = () => left;
