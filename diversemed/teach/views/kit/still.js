// A scene as SVG text. Python runs this, with no browser, to make a view's still picture.
/** @import { Draw, Shape } from "./types.js" */
import { asShape } from "./shapes.js";

/** @param {string | number} words */
const escaped = (words) => String(words).replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {Shape} shape @returns {string} */
function markup({ tag, attributes, children, text }) {
  const inside = text === undefined ? children.map(markup).join("") : escaped(text);
  const settings = Object.entries(attributes)
    .filter(([, value]) => String(value).trim())
    .map(([name, value]) => ` ${name}="${escaped(value).trim()}"`);
  if (tag === "g" && !(inside && settings.length)) return inside;
  return inside
    ? `<${tag}${settings.join("")}>${inside}</${tag}>`
    : `<${tag}${settings.join("")}/>`;
}

/**
 * A view that starts empty may export `preview`, which moves it on to a state worth a picture.
 * @param {{draw: Draw, preview?: (data: any, state: any) => object}} view
 * @param {{start: object}} data
 * @param {object} state
 * @param {boolean} isUntouched
 */
export function still({ draw, preview }, data, state, isUntouched) {
  const { status, done } = draw(data, state, undefined);
  const { panels } = draw(
    data,
    { ...state, ...(isUntouched && preview?.(data, state)) },
    undefined,
  );
  const drawn = panels.map(({ shapes, ...rest }) => ({ ...rest, svg: markup(asShape(shapes)) }));
  return { panels: drawn, status, done };
}
