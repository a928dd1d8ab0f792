// The buttons and sliders under a view. They are the browser's own, and are made only once.
/** @import { Change, Control } from "./types.js" */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} [className]
 * @param {string} [words]
 */
export function add(parent, tag, className = "", words = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = words;
  return element;
}

/**
 * Add one control. Returns the function that brings it up to date.
 * @param {Element} parent
 * @param {Control} first
 * @param {(change: Change) => void} change
 * @returns {(control: Control) => void}
 */
export function addControl(parent, first, change) {
  let current = first;
  if (!first.range) {
    const button = add(parent, "button", "", first.label);
    button.type = "button";
    button.addEventListener("click", () => current.press && change(current.press()));
    return (control) => {
      current = control;
      // Not `disabled`, which would throw the keyboard's focus out of the view.
      button.setAttribute("aria-disabled", String(!control.press));
      if (control.on !== undefined) button.setAttribute("aria-pressed", String(control.on));
    };
  }
  const label = add(parent, "label", "dm-slider");
  add(label, "span", "", first.label);
  const input = add(label, "input");
  const readout = add(label, "span", "dm-readout");
  input.type = "range";
  input.setAttribute("aria-label", first.label);
  input.addEventListener("input", () => current.range && change(current.range.set(+input.value)));
  return (control) => {
    current = control;
    if (!control.range) return;
    const { min, max, step, value, text } = control.range;
    Object.assign(input, { min, max, step, value });
    input.setAttribute("aria-valuetext", text);
    readout.textContent = text;
  };
}
