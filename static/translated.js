// Keeps the page working while the browser translates it. A translator swaps text nodes for <font>
// elements, and Yew would go on changing nodes that are no longer there. So just before Yew touches
// such a place, its own nodes are put back; the translator then sees the new text, and takes it up.

/** The children that Yew gave each translated element. @type {WeakMap<Node, Node[]>} */
const originals = new WeakMap();
/** The element that each of those belongs in. @type {WeakMap<Node, Node>} */
const homes = new WeakMap();

/** The page never makes one of these itself. @param {unknown} node */
const isTranslation = (node) => node instanceof HTMLElement && node.localName === "font";

/** An element's children before some changes. @param {Node} parent @param {MutationRecord[]} changes */
function childrenBefore(parent, changes) {
  let children = /** @type {Node[]} */ ([...parent.childNodes]);
  for (const { addedNodes, removedNodes, nextSibling } of changes.reverse()) {
    children = children.filter((child) => ![...addedNodes].includes(child));
    const place = nextSibling ? children.indexOf(nextSibling) : children.length;
    children.splice(place, 0, ...removedNodes);
  }
  return children;
}

/** Notes what a translator has displaced, and says whether it has. @param {MutationRecord[]} changes */
function note(changes) {
  const translated = changes.filter((change) => [...change.addedNodes].some(isTranslation));
  for (const parent of new Set(translated.map((change) => change.target))) {
    if (originals.has(parent)) continue;
    const own = changes.filter((change) => change.target === parent);
    // What came before the translator's first change was Yew's, unless it made room for that
    // change.
    const first = own.findIndex((change) => translated.includes(change));
    const start =
      own
        .slice(0, first)
        .map((change) => change.addedNodes.length > 0)
        .lastIndexOf(true) + 1;
    const children = childrenBefore(parent, own.slice(start));
    originals.set(parent, children);
    for (const child of children) homes.set(child, parent);
  }
  return translated.length > 0;
}

/** Puts Yew's nodes back, moving none that is in its place. @param {Node | undefined} parent */
function restore(parent) {
  const children = parent && originals.get(parent);
  if (!children) return;
  originals.delete(parent);
  for (const child of [...parent.childNodes]) if (!children.includes(child)) child.remove();
  for (const [index, child] of children.entries()) {
    if (parent.childNodes[index] !== child)
      parent.insertBefore(child, parent.childNodes[index] ?? null);
  }
}

/** Wraps the calls by which Yew changes the document. A page that is not translated never pays for this. */
function intercept() {
  for (const name of /** @type {const} */ (["appendChild", "insertBefore", "removeChild"])) {
    const plain = Node.prototype[name];
    /** @this {Node} @param {Node[]} nodes */
    const careful = function (...nodes) {
      if (!isTranslation(nodes[0])) restore(this);
      return Reflect.apply(plain, this, nodes);
    };
    Object.assign(Node.prototype, { [name]: careful });
  }
  const plain = Object.getOwnPropertyDescriptor(Node.prototype, "nodeValue");
  Object.defineProperty(Node.prototype, "nodeValue", {
    ...plain,
    /** @this {Node} @param {string} text */
    set(text) {
      restore(homes.get(this));
      plain?.set?.call(this, text);
    },
  });
}

/** @param {Element} root */
export function surviveTranslation(root) {
  let intercepting = false;
  const observer = new MutationObserver((changes) => {
    if (note(changes) && !intercepting) {
      intercepting = true;
      intercept();
    }
  });
  observer.observe(root, { childList: true, subtree: true });
}
