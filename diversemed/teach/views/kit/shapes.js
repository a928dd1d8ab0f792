// Shapes as plain data. `look` is a list of the class names in marks.css.
/** @import { Actions, Part, Shape, Shapes } from "./types.js" */

/** Every panel is this wide, so that one fits a phone and two fit a laptop. */
export const WIDTH = 340;

/** @param {number} value */
const tidy = (value) => Math.round(value * 10) / 10;

/**
 * A missing part leaves an empty group, so its neighbours keep their places, and the focus.
 * @param {Part} part
 * @returns {Shape}
 */
export const asShape = (part) => (Array.isArray(part) ? group(...part) : part || group());

/** @type {(tag: string, attributes: Shape["attributes"], ...parts: Shapes) => Shape} */
export const shape = (tag, attributes, ...parts) => ({
  tag,
  attributes,
  children: parts.map(asShape),
});

/** @param {Shapes} parts */
export const group = (...parts) => shape("g", {}, ...parts);

/** @type {(x: number, y: number, look: string, ...parts: Shapes) => Shape} */
export const at = (x, y, look, ...parts) =>
  shape("g", { transform: `translate(${tidy(x)} ${tidy(y)})`, class: look }, ...parts);

/** @type {(actions: Actions, ...parts: Shapes) => Shape} */
export const touchable = (actions, ...parts) => ({ ...group(...parts), actions });

/** @type {(x: number, y: number, width: number, height: number, look: string) => Shape} */
export const box = (x, y, width, height, look) =>
  shape("rect", {
    x: tidy(x),
    y: tidy(y),
    width: tidy(Math.max(width, 0)),
    height: tidy(Math.max(height, 0)),
    class: look,
  });

/** @type {(x: number, y: number, radius: number, look: string) => Shape} */
export const dot = (x, y, radius, look) =>
  shape("circle", { cx: tidy(x), cy: tidy(y), r: tidy(radius), class: look });

/** @param {number[][]} points */
const route = (points) =>
  points.map(([x, y], j) => `${j ? "L" : "M"}${tidy(x)} ${tidy(y)}`).join("");

/** @type {(points: number[][], look: string) => Shape} */
export const path = (points, look) => shape("path", { d: route(points), class: look });

/** @type {(x1: number, y1: number, x2: number, y2: number, look: string) => Shape} */
export function line(x1, y1, x2, y2, look) {
  const from = [x1, y1];
  return path([from, [x2, y2]], look);
}

/** @type {(x1: number, y1: number, x2: number, y2: number, look: string) => Shape} */
export function arrow(x1, y1, x2, y2, look) {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const size = Math.min(7, Math.hypot(x2 - x1, y2 - y1));
  /** @param {number} turn */
  const barb = (turn) => [x2 - size * Math.cos(angle + turn), y2 - size * Math.sin(angle + turn)];
  const tip = [x2, y2];
  const d = route([[x1, y1], tip]) + route([barb(0.45), tip, barb(-0.45)]);
  return shape("path", { d, class: look });
}

/**
 * Text is centred on its point, unless `look` has "left" or "right".
 * @type {(x: number, y: number, words: string | number, look?: string) => Shape}
 */
export const text = (x, y, words, look = "") => ({
  ...shape("text", { x: tidy(x), y: tidy(y), class: look }),
  text: String(words),
});

/** @type {(y: number, words: string, x?: number) => Shape} */
export const heading = (y, words, x = 2) => text(x, y, words, "left bold");

/**
 * A box with a word in it. The word shrinks, and is then cut, until it fits.
 * @type {(x: number, y: number, width: number, height: number, words: string | number,
 *   look: string, ink?: string) => Shape}
 */
export function cell(x, y, width, height, words, look, ink = "") {
  const letters = [...String(words)];
  const room = Math.max(1, Math.floor((width - 3) / 5.4));
  const shown = letters.length > room ? [...letters.slice(0, Math.max(1, room - 1)), "…"] : letters;
  const each = Math.min((width - 4) / shown.length, height / 2.2);
  const size = each >= 11 ? "large" : each >= 7.5 ? "" : each >= 6.5 ? "small" : "tiny";
  return group(
    box(x + 1, y + 1, width - 2, height - 2, `tile ${look}`),
    text(x + width / 2, y + height / 2, shown.join(""), `${size} ${ink}`),
  );
}

/**
 * A knob to drag, with a margin that a finger can hit.
 * @type {(x: number, y: number, look?: string) => Shape}
 */
export const knob = (x, y, look = "f-orange") =>
  group(dot(x, y, 18, "hit"), dot(x, y, 8, `ring s-ink ${look}`));

/** The fill of the letter with this place in the alphabet. @param {number} code */
export const letterLook = (code) => `letter${code % 6}`;

/**
 * Text broken into lines of about so many characters.
 * @type {(x: number, y: number, words: string, room: number, look?: string) => Shape}
 */
export function paragraph(x, y, words, room, look = "left") {
  const lines = [""];
  for (const word of words.split(" ")) {
    const last = lines[lines.length - 1];
    if (last && last.length + word.length >= room) lines.push(word);
    else lines[lines.length - 1] = last ? `${last} ${word}` : word;
  }
  return group(lines.map((words, j) => text(x, y + 15 * j, words, look)));
}
