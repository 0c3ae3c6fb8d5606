// A small player, built on the JavaScript API.
import { check, legalMoves, svg } from "./riposte.js";

const [term, type, buttons, diagram] = ["term", "type", "moves", "diagram"].map(
  (id) => /** @type {HTMLInputElement} */ (document.getElementById(id)),
);

/** Shows the play that Opponent's moves make, and a button for each move that can follow. @param {string} moves */
function show(moves) {
  const [typed, drawn, next] = [
    check(term.value),
    svg(term.value, moves),
    legalMoves(term.value, moves),
  ];
  type.value = typed.ok ? `: ${typed.value}` : typed.error.message;
  if (!drawn.ok || !next.ok) return;
  URL.revokeObjectURL(diagram.src);
  diagram.src = URL.createObjectURL(new Blob([drawn.value], { type: "image/svg+xml" }));
  buttons.replaceChildren(
    ...next.value.map(({ text }) =>
      Object.assign(document.createElement("button"), {
        textContent: text,
        onclick: () => show(`${moves}; ${text}`),
      }),
    ),
  );
}

term.addEventListener("input", () => show(""));
show("");
