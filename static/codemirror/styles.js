// CodeMirror puts its rules in a <style> element, which the page's policy refuses. Where the root
// has no <head>, it makes a style sheet by script instead, and that is allowed.
import { StyleModule } from "style-mod";

const { mount } = StyleModule;

const headless = {
  ownerDocument: document,
  get adoptedStyleSheets() {
    return document.adoptedStyleSheets;
  },
  set adoptedStyleSheets(sheets) {
    document.adoptedStyleSheets = sheets;
  },
};

/** Has the document adopt the styles of every editor made from now on. */
export function adoptStyles() {
  StyleModule.mount = (_, modules) => mount(/** @type {any} */ (headless), modules);
}
