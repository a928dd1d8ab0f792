// An explorer's picture, and what ipywidgets leaves out: alt text, and names for its sliders.
/** @import { Model } from "./views/kit/types.js" */

/** @typedef {{kernel?: {isDisposed: boolean, status: string} | null}} Manager */

const WATCH_MILLISECONDS = 1000;
const ASLEEP =
  "The kernel behind these controls has gone, so the picture cannot change. " +
  "Choose Run ▸ Run All Cells to wake it.";

/** @param {Element} explorer */
function nameSliders(explorer) {
  for (const slider of explorer.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector("label")?.textContent ?? "";
    slider.querySelector("[role=slider]")?.setAttribute("aria-label", name);
  }
}

/** @param {{model: Model & {widget_manager?: Manager}, el: HTMLElement}} widget */
function render({ model, el }) {
  const note = Object.assign(document.createElement("p"), { textContent: ASLEEP });
  const image = Object.assign(document.createElement("img"), { className: "widget-image" });
  const scroller = Object.assign(document.createElement("div"), { tabIndex: 0 });
  note.setAttribute("role", "alert");
  scroller.append(image);
  el.classList.add("dm-picture");
  el.append(note, scroller);

  function show() {
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(new Blob([model.get("value")], { type: "image/png" }));
    image.alt = model.get("alt");
  }
  model.on("change:value", show);
  show();

  // The sliders are drawn by others, so we wait until all of us are on the page.
  const watcher = new ResizeObserver(() => nameSliders(el.closest(".dm-explorer") ?? el));
  watcher.observe(el);

  // Jupyter tells a widget when its kernel restarts, but not when it is shut down.
  const timer = setInterval(() => {
    const kernel = model.widget_manager?.kernel;
    if (kernel === null || kernel?.isDisposed || kernel?.status === "dead")
      note.style.display = "block";
  }, WATCH_MILLISECONDS);
  return () => {
    watcher.disconnect();
    clearInterval(timer);
  };
}

export default { render };
