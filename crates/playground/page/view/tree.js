// Draws the tree. Pointing at a node, or going to it with the arrow keys, marks its text.

import { part, placeholder, reveal, svg } from "./dom.js";
import { point } from "./expression.js";
import { layOut } from "./layout.js";

/** @import {NodeView} from "../protocol.js" */
/** @import {Placed} from "./layout.js" */

const [ROW, BOX, MARGIN] = [56, 32, 4];
/** A tree shrinks to fit until its text would be hard to read, and then scrolls. */
const [SMALLEST, LARGEST] = [0.6, 1.2];
const [body, hint, enlarge] = [part("tree"), part("tree-hint"), part("enlarge", "button")];

/** In the order of reading. @type {{placed: Placed, item: SVGGElement, edges: SVGPathElement}[]} */
let drawn = [];

/** @param {Placed} placed */
const middle = ({ level }) => MARGIN + level * ROW + BOX / 2;

/** @param {Placed} placed */
function draw(placed) {
  const { node, x, width, level, operands } = placed;
  const item = svg(
    "g",
    {
      class: `node ${node.kind}`,
      transform: `translate(${x} ${middle(placed)})`,
      role: "treeitem",
      tabindex: level === 0 ? 0 : -1,
      "aria-level": level + 1,
      "aria-label": node.arity ? `${node.label}, with ${node.arity} operand${node.arity > 1 ? "s" : ""}` : node.label,
    },
    svg("rect", { x: -width / 2, y: -BOX / 2, width, height: BOX, rx: node.kind === "operator" ? BOX / 2 : 6 }),
    svg("text", {}, node.label),
  );
  // An edge stays between two rows, and so never runs behind another node.
  const [top, bottom] = [middle(placed) + BOX / 2, middle(placed) + ROW - BOX / 2];
  const lines = operands.map((operand) => `M${x} ${top}C${x} ${bottom} ${operand.x} ${top} ${operand.x} ${bottom}`);
  return { placed, item, edges: svg("path", { class: "edges", d: lines.join("") }) };
}

/** @param {EventTarget | null} target */
const indexAt = (target) => drawn.findIndex(({ item }) => target instanceof Node && item.contains(target));

/** Lights up a node with all below it. @param {number} index Or -1, for none. */
function light(index) {
  const root = drawn[index]?.placed;
  let isInside = false;
  drawn.forEach(({ placed, item, edges }, at) => {
    isInside = at === index || (isInside && placed.level > root.level);
    for (const element of [item, edges]) element.classList.toggle("lit", isInside);
  });
  point(root?.node.range ?? null);
}

/** @param {KeyboardEvent} event */
function move(event) {
  const at = indexAt(event.target);
  if (at < 0) return;
  const { placed } = drawn[at];
  /** @type {Record<string, number>} */
  const targets = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    ArrowRight: placed.operands.length ? at + 1 : at,
    ArrowLeft: drawn.findIndex((it) => it.placed.operands.includes(placed)),
    Home: 0,
    End: drawn.length - 1,
  };
  if (!(event.key in targets)) return;
  event.preventDefault();
  drawn[targets[event.key]]?.item.focus();
}

/** @param {NodeView[]} nodes */
export function showTree(nodes) {
  const { placed, width } = layOut(nodes);
  drawn = placed.map(draw);
  const height = Math.max(...placed.map(middle)) + BOX / 2 + MARGIN;
  const edges = svg("g", { "aria-hidden": true }, ...drawn.map((it) => it.edges));
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "tree", "aria-labelledby": "tree-title" }, edges, ...drawn.map((it) => it.item));
  picture.style.width = `clamp(${width * SMALLEST}px, min(100cqw, ${(width / height) * 100}cqh), ${width * LARGEST}px)`;
  body.replaceChildren(picture);
  reveal(body, drawn[0].item);
}

/** @param {string} sentence */
export function showNoTree(sentence) {
  drawn = [];
  hint.textContent = "";
  body.replaceChildren(placeholder(sentence));
}

/** Draws as unfinished all but the first nodes in post-order. @param {number} count */
export function showBuilt(count) {
  for (const { placed, item, edges } of drawn) {
    for (const element of [item, edges]) element.classList.toggle("unbuilt", placed.order >= count);
  }
  if (drawn.length) hint.textContent = count < drawn.length ? "Dashed nodes are not yet built at this step." : "Point at a node to mark its text.";
}

body.addEventListener("pointerover", (event) => light(indexAt(event.target)));
body.addEventListener("pointerleave", () => light(indexAt(document.activeElement)));
body.addEventListener("focusout", () => light(-1));
body.addEventListener("focusin", (event) => {
  const index = indexAt(event.target);
  if (index >= 0) drawn.forEach(({ item }, at) => item.setAttribute("tabindex", at === index ? "0" : "-1"));
  light(index);
});
body.addEventListener("keydown", move);
enlarge.onclick = () => {
  enlarge.textContent = part("tree-card").classList.toggle("large") ? "Shrink" : "Enlarge";
  if (drawn.length) reveal(body, drawn[0].item);
};
