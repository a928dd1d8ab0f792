"""A form for a learner's own file: upload or paste, choose, look, and save."""

import base64
import io
import warnings
from fractions import Fraction
from html import escape
from itertools import count
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from diversemed.counting.symbols import as_typed
from diversemed.io import ReadWarning, read, to_fasta
from diversemed.io.detect import FORMATS
from diversemed.profile import Profile
from diversemed.result import Result
from diversemed.solve import diverse_medians
from diversemed.teach.canvas import Picture
from diversemed.teach.explorer import Frame, choice, live_output, message_html, slider
from diversemed.teach.pictures import show_logo, show_result, show_trade_off

_YES_NO = [("automatic", None), ("yes", True), ("no", False)]


def _box(name: str, example: str) -> Any:
    box = widgets.Text(description=name, placeholder=example, continuous_update=False)
    box.style.description_width, box.layout.width = "110px", "400px"
    return box


def _row(*controls: Any) -> Any:
    return widgets.HBox(controls, layout={"flex_flow": "row wrap"})


class Workbench:
    """`profile` and `result` hold what is on show, for use in later cells."""

    def __init__(self, text: str) -> None:
        self.upload = widgets.FileUpload(description="Upload a file", layout={"width": "180px"})
        self.text = widgets.Textarea(
            text, rows=5, continuous_update=False, layout={"width": "600px"}
        )
        self.controls = {
            "k": slider(2, 30, 4, name="k"),
            "eps": slider(0, 0.5, 0.05, step=0.005, name="eps"),
            "objective": choice(["min", "sum"], "objective"),
        }
        self.options = {
            "missing": _box("missing", "such as N? or NA,?"),
            "forbid": _box("forbid", "such as -"),
            "alphabet": _box("alphabet", "such as ACGT"),
            "observed_only": choice([("no", False), ("yes", True)], "observed only"),
            "fold_case": choice(_YES_NO, "fold case"),
            "format": choice([("automatic", None), *((name, name) for name in FORMATS)], "format"),
            "encoding": _box("encoding", "such as cp1252"),
            "header": choice(_YES_NO, "header"),
            "layout": choice(
                [("automatic", None), ("strings", "strings"), ("positions", "positions")], "layout"
            ),
            "separator": _box("separator", "such as ;"),
            "column": _box("column", "a heading or a number"),
            "weights": _box("weights", "a heading or a number"),
            "skip": _box("skip", "such as id,date"),
        }
        self.save_button = widgets.Button(description="Save as FASTA")
        self.message, self.saved = widgets.HTML(), widgets.HTML()
        self.frames = [Frame() for _ in range(3)]
        self._answer = widgets.VBox(
            [*(frame.widget for frame in self.frames), _row(self.save_button, self.saved)]
        )
        options = widgets.Accordion([_row(*self.options.values())], titles=["Options for reading"])
        controls = _row(*self.controls.values())
        self.widget = widgets.VBox(
            [_row(self.upload, self.text), options, controls, self.message, self._answer]
        )

        self.profile: Profile | None = None
        self.result: Result | None = None
        self.error: Exception | None = None
        self.pictures: dict[int, Picture] = {}
        self._file = "the pasted text", text.encode()
        self._curve_settings: object = None
        self._refresh(reread=True)
        if self.error is not None:
            raise self.error
        self.upload.observe(self._take_upload, names="value")
        self.text.observe(self._take_text, names="value")
        for control in self.options.values():
            control.observe(lambda _: self._refresh(reread=True), names="value")
        for control in self.controls.values():
            control.observe(lambda _: self._refresh(reread=self.profile is None), names="value")
        self.save_button.on_click(lambda _: self._save_and_report())

    def _take_upload(self, _change: object) -> None:
        if self.upload.value:
            self._file = self.upload.value[0]["name"], bytes(self.upload.value[0]["content"])
            self._refresh(reread=True)

    def _take_text(self, _change: object) -> None:
        self._file = "the pasted text", self.text.value.encode()
        self._refresh(reread=True)

    def _read(self) -> Profile:
        options = {name: box.value for name, box in self.options.items() if box.value != ""}
        for name in {"missing", "forbid", "alphabet", "skip"} & set(options):
            options[name] = as_typed(options[name])
        file = io.BytesIO(self._file[1])
        file.name = self._file[0]  # only a label: nothing is opened or written under it
        with warnings.catch_warnings(action="ignore", category=ReadWarning):  # they are notes too
            return read(file, **options)

    def _refresh(self, reread: bool) -> None:
        self.message.value, self.saved.value, self.result, self.error = "Working…", "", None, None
        try:
            if reread:
                self.profile = None
                self.profile = self._read()
                self._show(0, show_logo(self.profile))
            assert self.profile is not None
            self._solve(self.profile)
        except Exception as error:  # Jupyter would hide it in a log
            self.error = error
            self.message.value = message_html(
                str(error) if isinstance(error, ValueError) else repr(error)
            )
        # An old answer beside a new error would pass for the new file's.
        self._answer.layout.display = "none" if self.error else None

    def _solve(self, profile: Profile) -> None:
        k, eps, objective = (control.value for control in self.controls.values())
        result = self.result = diverse_medians(profile, k, round(eps, 10), objective)
        self._show(1, show_result(result))
        if self._curve_settings != (settings := (profile, k, objective)):
            grid = [Fraction(percent, 100) for percent in (0, 1, 2, 5, 10, 20, 35, 50)]
            curve = [diverse_medians(profile, k, each, objective, effort=0.1) for each in grid]
            self._show(2, show_trade_off(curve))
            self._curve_settings = settings
        shape = f"{self._file[0]}: n = {profile.n:,}, d = {profile.d:,}, opt = {profile.opt:,}."
        lines = "\n".join([shape, " ".join(profile.notes), result.guarantee, *result.notes])
        self.message.value = (
            f'<pre style="white-space:pre-wrap;line-height:1.4">{escape(lines)}</pre>'
        )

    def _show(self, slot: int, picture: Picture) -> None:
        self.pictures[slot] = picture
        self.frames[slot].show(picture)

    def save(self, folder: str | Path = ".") -> Path:
        """Write the answer as FASTA under a name that is not taken yet.

        Parameters
        ----------
        folder : str or Path
            Where to write.

        Returns
        -------
        Path
            The new file.
        """
        if self.result is None:
            raise ValueError("there is no answer to save; mend the error above first")
        content = to_fasta(self.result).encode()
        for number in count(1):
            path = Path(folder) / f"near_medians_{number}.fasta"
            try:
                with path.open("xb") as file:
                    file.write(content)
            except FileExistsError:
                continue
            break
        return path

    def _save_and_report(self) -> None:
        try:
            path = self.save()
        except (ValueError, OSError) as error:
            self.saved.value = message_html(str(error))
            return
        address = "data:text/plain;base64," + base64.b64encode(path.read_bytes()).decode()
        link = f'<a download="{path.name}" href="{address}"><u>download it</u></a>'
        self.saved.value = f"Saved {path.name} beside this notebook; {link}."

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return live_output(self.widget, self.frames[1], f"Workbench. {self.pictures[1].alt}")
