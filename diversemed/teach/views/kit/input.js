// Turning the mouse, a finger and the keyboard into a panel's actions.
/** @import { Change, Range } from "./types.js" */
import { snap } from "./numbers.js";
import { actionsOf } from "./patch.js";

/** A pointer that moves fewer pixels than this was a click, and not a drag. */
const CLICK_SLACK = 4;

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Event} event @returns {SVGElement | null} */
const touched = (event) => /** @type {Element} */ (event.target).closest("[data-grip]");

/** @param {Element} panel @returns {SVGElement[]} */
const touchables = (panel) =>
  /** @type {SVGElement[]} */ ([...panel.querySelectorAll("[data-grip]")]);

/**
 * Tab stops at each slider, and once among a panel's other shapes, where the arrow keys take over.
 * @param {SVGSVGElement} panel
 * @param {Element | null} [current]
 */
export function setTabStops(panel, current = null) {
  const all = touchables(panel);
  const items = all.filter((item) => !actionsOf(item)?.range);
  const stop =
    items.find((item) => item === current) ??
    items.find((item) => item.getAttribute("tabindex") === "0") ??
    items[0];
  for (const item of all) {
    const index = item === stop || actionsOf(item)?.range ? "0" : "-1";
    if (item.getAttribute("tabindex") !== index) item.setAttribute("tabindex", index);
  }
}

/** @type {(panel: Element, from: Element, direction: number[]) => SVGElement | undefined} */
function neighbour(panel, from, [dx, dy]) {
  /** @param {Element} element */
  function centre(element) {
    const { x, y, width, height } = (
      element.querySelector(".tile") ?? element
    ).getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }
  const [x0, y0] = centre(from);
  const ahead = touchables(panel).flatMap((item) => {
    const [x, y] = centre(item);
    const along = (x - x0) * dx + (y - y0) * dy;
    const aside = Math.abs((x - x0) * dy + (y - y0) * dx);
    return along > 1 && !actionsOf(item)?.range ? [{ item, far: along + 5 * aside }] : [];
  });
  return ahead.sort((a, b) => a.far - b.far)[0]?.item;
}

/** @type {(range: Range, key: string) => Change | null} */
function slide(range, key) {
  const [dx, dy] = ARROWS[key] ?? [0, 0];
  const steps = { PageUp: 10, PageDown: -10, Home: -Infinity, End: Infinity }[key] ?? dx - dy;
  return steps ? range.set(snap(range.value + steps * range.step, range)) : null;
}

/**
 * @param {SVGSVGElement} panel
 * @param {(change: Change) => void} change
 * @param {(hover: unknown) => void} point
 */
export function listen(panel, change, point) {
  /** @type {{item: SVGElement, x: number, y: number, moved: boolean} | null} */
  let held = null;
  let wasDragged = false;
  // Chromium makes any SVG that listens for focus a stop for Tab.
  panel.setAttribute("tabindex", "-1");

  /** @type {(event: PointerEvent, action: "drag" | "drop") => void} */
  function follow(event, action) {
    const place = new DOMPoint(event.clientX, event.clientY);
    const { x, y } = place.matrixTransform(panel.getScreenCTM()?.inverse());
    const next = held && actionsOf(held.item)?.[action]?.(x, y);
    if (next) change(next);
  }

  /** @param {Event} event */
  function pointAt(event) {
    const item = touched(event);
    if (!held) point(item ? actionsOf(item)?.hover : undefined);
  }

  /** @param {PointerEvent} event */
  function release(event) {
    wasDragged = Boolean(held?.moved);
    if (wasDragged) follow(event, "drop");
    held = null;
  }

  panel.addEventListener("pointerdown", (event) => {
    const item = touched(event);
    wasDragged = false;
    if (!item || !actionsOf(item)?.drag || event.button !== 0) return;
    held = { item, x: event.clientX, y: event.clientY, moved: !actionsOf(item)?.press };
    item.setPointerCapture(event.pointerId);
    if (held.moved) follow(event, "drag");
  });
  panel.addEventListener("pointermove", (event) => {
    if (!held) return pointAt(event);
    held.moved ||= Math.hypot(event.clientX - held.x, event.clientY - held.y) > CLICK_SLACK;
    if (held.moved) follow(event, "drag");
  });
  panel.addEventListener("pointerup", release);
  panel.addEventListener("pointercancel", release);
  // Without this, a finger on something to drag would scroll the page.
  panel.addEventListener("touchmove", (event) => held && event.preventDefault(), {
    passive: false,
  });
  panel.addEventListener(
    "pointerleave",
    (event) => event.pointerType !== "touch" && point(undefined),
  );
  panel.addEventListener("focusout", () => point(undefined));
  panel.addEventListener("focusin", (event) => {
    setTabStops(panel, touched(event));
    pointAt(event);
  });
  panel.addEventListener("click", (event) => {
    const item = touched(event);
    const press = item && actionsOf(item)?.press;
    item?.focus({ preventScroll: true });
    if (press && !wasDragged) change(press());
    wasDragged = false;
  });
  panel.addEventListener("keydown", (event) => {
    const item = touched(event);
    const actions = item && actionsOf(item);
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (!item || !actions || isShortcut || (event.shiftKey && event.key === "Enter")) return;
    let next;
    if (actions.range) next = slide(actions.range, event.key);
    else if (event.key in ARROWS) neighbour(panel, item, ARROWS[event.key])?.focus();
    else if (event.key === "Enter" || event.key === " ") next = actions.press?.();
    else next = actions.type?.(event.key);
    if (next || event.key in ARROWS || event.key === " ") event.preventDefault();
    if (next) change(next);
  });
}
