// A new line is indented as the one before it, and a step further if that leaves something open.
import { indentService } from "@codemirror/language";

/** The ends of a line that do so, in any of the three languages. */
const OPENS =
  /(?:[=([{]|[-=]>|^\s*in|(?<![\w'])(?:begin|do|else|let|local|of|sig|struct|then|try))\s*$/;

/** How many letters at the end of a line are looked at. */
const TAIL = 200;

export const indentation = indentService.of((context, position) => {
  const { text, from } = context.lineAt(position, -1);
  const isOpen = OPENS.test(text.slice(0, position - from).slice(-TAIL));
  return context.lineIndent(position, -1) + (isOpen ? context.unit : 0);
});
