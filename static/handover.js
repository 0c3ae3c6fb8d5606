// What one page leaves for the page that takes its place. Both import this same module.

/** @type {string | undefined} */
let left;

/** Starts the next page, and gives it the keyboard where this one had it.
 * @param {string} state @param {() => void} stop @param {() => Promise<unknown>} start */
export async function handOver(state, stop, start) {
  const focused = document.activeElement;
  const label = focused?.getAttribute("aria-label");
  const caret = focused instanceof HTMLTextAreaElement ? focused.selectionEnd : 0;
  left = state;
  stop();
  await start();
  // The new page is drawn in a microtask.
  await new Promise((drawn) => setTimeout(drawn));
  const successor = label && document.querySelector(`[aria-label="${CSS.escape(label)}"]`);
  if (successor instanceof HTMLElement) successor.focus();
  if (successor instanceof HTMLTextAreaElement) successor.setSelectionRange(caret, caret);
}

export const handedOver = () => left;
