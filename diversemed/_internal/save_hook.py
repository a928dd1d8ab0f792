"""A Jupyter server extension that lets a saved lesson reopen with its pictures.

A widget's output only points to an object in the kernel. If that pointer is saved, the reopened
notebook says "model not found". Our outputs carry a still picture too, so we leave the pointer out
of the saved file. No other output is touched, and neither is the notebook on the screen.
"""

from typing import Any

WIDGET_TYPE = "application/vnd.jupyter.widget-view+json"
#: The key in an output's metadata that marks it as ours.
HAS_STILL = "diversemed_still"


def keep_stills(notebook: dict[str, Any]) -> None:
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if output.get("metadata", {}).get(HAS_STILL):
                output.get("data", {}).pop(WIDGET_TYPE, None)


def _before_saving(model: dict[str, Any], **_: Any) -> None:
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        keep_stills(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_saving)
