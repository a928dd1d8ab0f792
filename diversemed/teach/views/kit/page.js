// Views in a plain page, with no Jupyter: each one replaces its still picture.
/** @import { Draw, Model } from "./types.js" */
import { mount } from "./mount.js";

/** As much of anywidget's model as a view uses. @type {(values: Record<string, unknown>) => Model} */
export function standIn(values) {
  const events = new EventTarget();
  return {
    get: (name) => values[name],
    set(name, value) {
      values[name] = value;
      events.dispatchEvent(new Event(`change:${name}`));
    },
    on: (event, listener) => events.addEventListener(event, listener),
    off: (event, listener) => events.removeEventListener(event, listener),
    save_changes() {},
  };
}

/** @param {Record<string, Draw>} views the drawing function of each kind of view on the page */
export function wake(views) {
  for (const place of document.querySelectorAll("[data-view]")) {
    const saved = JSON.parse(place.getAttribute("data-view") ?? "");
    const still = place.firstElementChild;
    mount(views[saved.view], standIn(saved), place);
    still?.remove();
  }
}
