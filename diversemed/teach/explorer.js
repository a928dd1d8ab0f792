// An explorer's picture, and what ipywidgets leaves out: alt text, and names for its sliders.
/** @import { Model } from "./views/kit/types.js" */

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

/** @param {{model: Model, el: HTMLElement}} widget */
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
  return () => watcher.disconnect();
}

export default { render };
