// Rust counts a text in UTF-8 bytes. CodeMirror counts UTF-16 units, and any line break as one.

/** @param {string} letter */
function bytesIn(letter) {
  const code = letter.charCodeAt(0);
  if (letter.length === 2) return 4;
  return code < 0x80 ? 1 : code < 0x800 ? 2 : 3;
}

/** The editor's position for each byte of a text, and for its end. @param {string} text */
function positions(text) {
  const all = [];
  let [position, previous] = [0, ""];
  for (const letter of text) {
    for (let left = bytesIn(letter); left > 0; left--) all.push(position);
    if (previous !== "\r" || letter !== "\n") position += letter.length;
    previous = letter;
  }
  all.push(position);
  return all;
}

/** Turns a text's bytes into positions. @param {string} text @returns {(byte: number) => number} */
export function positionsIn(text) {
  if (!/[\r\u0080-\uffff]/.test(text)) return (byte) => Math.min(byte, text.length);
  const all = positions(text);
  return (byte) => all[Math.min(byte, all.length - 1)];
}

/** The byte at which the letter at a position starts. @param {string} text @param {number} position */
export function byteAt(text, position) {
  const all = positions(text);
  const byte = all.findIndex((at) => at >= position);
  return byte < 0 ? all.length - 1 : byte;
}
