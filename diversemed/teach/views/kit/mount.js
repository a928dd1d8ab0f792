// The frame that every view shares: its goal, panels, controls, feedback, Reset and Full screen.
/** @import { Change, Draw, Model } from "./types.js" */
import { add, addControl } from "./controls.js";
import { listen, setTabStops } from "./input.js";
import { newPanel, patch } from "./patch.js";
import { WIDTH, shape } from "./shapes.js";

/** @type {(parent: Element, data: {title: string, goal: string}, reset: () => void) => HTMLElement} */
function addFrame(parent, { title, goal }, reset) {
  const root = add(parent, "div", "dm-view");
  root.setAttribute("role", "group");
  root.setAttribute("aria-label", title);
  const head = add(root, "div", "dm-head");
  add(head, "strong", "dm-title", title);
  add(head, "button", "", "Reset").addEventListener("click", reset);
  if (document.fullscreenEnabled) {
    add(head, "button", "", "Full screen").addEventListener("click", () =>
      document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen(),
    );
  }
  add(root, "p", "dm-goal", goal);
  return root;
}

/**
 * Jupyter would take plain keys for its own: an arrow leaves the cell, and x cuts it. So we tell
 * it to stand aside, just before it looks, except for keys such as Ctrl+S and Shift+Enter.
 * @type {(root: HTMLElement, signal: AbortSignal) => void}
 */
function keepPlainKeys(root, signal) {
  /** @param {KeyboardEvent} event */
  const isPlain = ({ ctrlKey, metaKey, altKey, shiftKey, key }) =>
    !(ctrlKey || metaKey || altKey || (shiftKey && key === "Enter"));
  /** @param {KeyboardEvent} event */
  function claim(event) {
    const target = /** @type {Element} */ (event.target);
    if (root.contains(target)) target.toggleAttribute("data-lm-suppress-shortcuts", isPlain(event));
  }
  window.addEventListener("keydown", claim, { capture: true, signal });
  root.addEventListener("keydown", (event) => isPlain(event) && event.stopPropagation());
}

/**
 * Show a view inside `parent`, and keep it in step with the model. Returns the way to stop.
 * @type {(draw: Draw, model: Model, parent: Element) => () => void}
 */
export function mount(draw, model, parent) {
  const data = model.get("data");
  /** @type {unknown} */
  let hover;
  let timer = 0;

  /** @param {Change} part */
  function change(part) {
    model.set("state", { ...model.get("state"), ...part });
    model.save_changes();
  }

  /** @param {unknown} target */
  function point(target) {
    if (JSON.stringify(target) === JSON.stringify(hover)) return;
    hover = target;
    paint();
  }

  const first = draw(data, model.get("state"), undefined);
  const root = addFrame(parent, data, () => change(data.start));
  const [stage, bar] = [add(root, "div", "dm-panels"), add(root, "div", "dm-controls")];
  const panels = first.panels.map(() => stage.appendChild(newPanel()));
  const updates = first.controls.map((control) => addControl(bar, control, change));
  const status = add(root, "p", "dm-status");
  status.setAttribute("role", "status");
  for (const panel of panels) listen(panel, change, point);
  const life = new AbortController();
  keepPlainKeys(root, life.signal);

  function paint() {
    const scene = draw(data, model.get("state"), hover);
    scene.panels.forEach(({ label, height, shapes }, j) => {
      const hadFocus = panels[j].contains(document.activeElement);
      const frame = { class: "dm-panel", viewBox: `0 0 ${WIDTH} ${height}` };
      patch(panels[j], shape("svg", { ...frame, role: "group", "aria-label": label }, ...shapes));
      setTabStops(panels[j]);
      if (hadFocus && !document.activeElement?.matches("[data-grip]")) keepFocus(panels[j]);
    });
    scene.controls.forEach((control, j) => updates[j](control));
    const words = scene.done ? `✓ ${scene.status}` : scene.status;
    if (status.textContent !== words) status.textContent = words;
    root.classList.toggle("dm-done", scene.done);
    return scene;
  }

  /** The shape with the focus has gone, as when a question is answered. @param {Element} panel */
  function keepFocus(panel) {
    const next = panel.querySelector("[tabindex='0']") ?? root.querySelector(".dm-controls button");
    /** @type {HTMLElement | null} */ (next)?.focus({ preventScroll: true });
  }

  function show() {
    const { next } = paint();
    clearTimeout(timer);
    if (next) timer = setTimeout(() => change(next.change()), next.after);
  }

  model.on("change:state", show);
  show();
  return () => {
    clearTimeout(timer);
    life.abort();
    model.off("change:state", show);
    root.remove();
  };
}
