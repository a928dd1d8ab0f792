"""What every view has: data from Python, a state that the learner changes, and a still picture."""

import copy
from collections.abc import Iterable
from typing import Any, ClassVar

import anywidget
import numpy as np
import traitlets

from diversemed._internal.arguments import TooLargeError
from diversemed._internal.display import printable
from diversemed._internal.save_hook import HAS_STILL
from diversemed._internal.types import Word
from diversemed.profile import BARRED, Profile
from diversemed.teach.views import scripts
from diversemed.teach.views.still import Still

#: The form of an output from which a plain page can bring the view back to life.
VIEW_TYPE = "application/vnd.diversemed.view+json"


class View(anywidget.AnyWidget):
    """A picture to touch. It is drawn in the browser, and needs no kernel once it is shown.

    `data` is what Python worked out, and never changes. `state` is what the learner has done.
    """

    #: The script that draws it, in this folder and without its ending.
    script: ClassVar[str]
    data = traitlets.Dict(read_only=True).tag(sync=True)
    state = traitlets.Dict().tag(sync=True)
    _esm = traitlets.Unicode().tag(sync=True)
    _css = traitlets.Unicode().tag(sync=True)

    def __init__(self, title: str, goal: str, start: dict[str, Any], **data: Any) -> None:
        self.set_trait("data", {"title": str(title), "goal": str(goal), "start": start, **data})
        code = {"_esm": scripts.widget_module(self.script), "_css": scripts.style()}
        super().__init__(state=copy.deepcopy(start), **code)

    @property
    def feedback(self) -> str:
        """What the view now says to the learner."""
        return self._still().status

    @property
    def done(self) -> bool:
        """Whether the goal is reached."""
        return self._still().done

    def reset(self) -> None:
        """Go back to the start, as the Reset button does."""
        self.state = copy.deepcopy(self.data["start"])

    def _still(self) -> Still:
        return Still.of(self.script, self.data, self.state)

    def __repr__(self) -> str:
        return f"{self.data['title']}. {self.data['goal']}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        live, _metadata = super()._repr_mimebundle_() or ({}, {})
        saved = {"view": self.script, "data": self.data, "state": self.state}
        return {**live, VIEW_TYPE: saved, **self._still_forms()}, {HAS_STILL: True}

    def _still_forms(self) -> dict[str, Any]:
        still = self._still()
        return {
            "text/html": still.html(self.data["title"], self.data["goal"]),
            "image/svg+xml": still.svg(),
            "text/plain": f"{self!r}\n{still.status}",
        }


def check_room(view: str, **sizes: tuple[int, int]) -> None:
    """Refuse what would not fit. Each keyword names a thing, with its number and the limit."""
    for thing, (count, most) in sizes.items():
        if count > most:
            raise TooLargeError(
                f"{view} has room for {most:,} {thing.replace('_', ' ')}, and this would need "
                f"{count:,}; give it a smaller example"
            )


def symbols(letters: Iterable[object]) -> list[str]:
    """A learner's symbols, safe to draw."""
    return [printable(str(letter)) for letter in letters]


def spell(profile: Profile, codes: Iterable[int]) -> Word:
    return profile.decode(np.array(list(codes)))


def ranked_letters(costs: list[int], most: int | None = None) -> dict[str, list[int]]:
    """The letters that a column allows, cheapest first, with their costs."""
    allowed = (a for a, cost in enumerate(costs) if cost < BARRED)
    letters = sorted(allowed, key=costs.__getitem__)[:most]
    return {"letters": letters, "costs": [costs[a] for a in letters]}
