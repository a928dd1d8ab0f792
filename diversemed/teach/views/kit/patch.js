// Making the page match a tree of shapes. Elements are reused, so focus and drags survive.
/** @import { Actions, Shape } from "./types.js" */

const SVG = "http://www.w3.org/2000/svg";

/** The shape that each element now shows. @type {WeakMap<Element, Shape>} */
const shown = new WeakMap();

/** @param {Element} element */
export const actionsOf = (element) => shown.get(element)?.actions;

/** @param {Actions} actions @returns {Shape["attributes"]} */
function accessibility({ label, press, drag, range }) {
  const grip = drag ? "drag" : press ? "press" : "point";
  const named = { "aria-label": label, "data-grip": grip };
  if (!range) return { ...named, role: press ? "button" : "img" };
  const ends = { "aria-valuemin": range.min, "aria-valuemax": range.max };
  return {
    ...named,
    ...ends,
    role: "slider",
    "aria-valuenow": range.value,
    "aria-valuetext": range.text,
  };
}

/** @param {Shape} [shape] */
const attributesOf = (shape) => ({
  ...shape?.attributes,
  ...(shape?.actions && accessibility(shape.actions)),
});

/** @param {Element} element @param {Shape} shape */
export function patch(element, shape) {
  const before = shown.get(element);
  const [old, now] = [attributesOf(before), attributesOf(shape)];
  shown.set(element, shape);
  for (const name in old) if (!(name in now)) element.removeAttribute(name);
  for (const name in now) if (old[name] !== now[name]) element.setAttribute(name, `${now[name]}`);
  if (before?.actions && !shape.actions) element.removeAttribute("tabindex");
  if (shape.text !== undefined) {
    // Never innerHTML: a learner's symbols stay text.
    if (before?.text !== shape.text) element.textContent = shape.text;
    return;
  }
  shape.children.forEach((child, j) => {
    let node = element.children[j];
    if (node?.localName !== child.tag) {
      const fresh = document.createElementNS(SVG, child.tag);
      if (node) node.replaceWith(fresh);
      else element.append(fresh);
      node = fresh;
    }
    patch(node, child);
  });
  while (element.children.length > shape.children.length) element.lastElementChild?.remove();
}

/** @returns {SVGSVGElement} */
export const newPanel = () => document.createElementNS(SVG, "svg");
