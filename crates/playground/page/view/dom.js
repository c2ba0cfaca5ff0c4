// Makes elements. A string always becomes a text node, so nothing that is typed or linked is ever markup.

/** @import {Message} from "../protocol.js" */
/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * The element of index.html that has this id.
 * @template {keyof HTMLElementTagNameMap} [Tag="div"]
 * @param {string} id
 * @param {Tag} [tag]
 */
export const part = (id, tag) => /** @type {HTMLElementTagNameMap[Tag]} */ (document.querySelector(`${tag ?? ""}#${id}`));

/** A sentence, with what stands between backquotes set as code. @param {string} sentence */
export const prose = (sentence) => sentence.split(/`(.+?)`/).map((piece, at) => (at % 2 ? html("code", {}, piece) : piece));

/** @param {Message} message */
export const told = ({ title, help }) => [...prose(title), ...help.map((it) => html("span", { class: "help" }, " Help: ", ...prose(it)))];

/** @param {string} sentence */
export const placeholder = (sentence) => html("p", { class: "placeholder" }, sentence);

/** @param {string} text @param {number} length */
export function clipped(text, length) {
  const characters = [...text];
  return characters.length > length ? `${characters.slice(0, length).join("")}…` : text;
}

/** Scrolls `box`, and not the page, until `element` can be seen. @param {Element} box @param {Element} element */
export function reveal(box, element) {
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.left < outer.left || inner.right > outer.right) box.scrollLeft += inner.left - outer.left - outer.width / 3;
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 3;
}
