"""A prediction that the learner commits to before the answer shows."""

from collections.abc import Mapping
from html import escape
from typing import Any

from diversemed.teach.outputs import WAKE_IT
from diversemed.teach.views.view import View, check_room, symbols

#: The feedback has a fixed height, which holds this much.
_LONGEST_REPLY = 240


class Predict(View):
    """Choose an answer, and commit to it. Only then is it judged and explained.

    Parameters
    ----------
    question : str
        What to predict, in plain text.
    options : dict
        From 2 to 5 answers, each with what to tell a learner who chose it.
    answer : str
        The right one.

    Examples
    --------
    >>> Predict("How many medians has a, b?", {"1": "Neither wins.", "2": "They tie."}, "2").choice
    """

    script = "predict"

    def __init__(self, question: str, options: Mapping[str, str], answer: str) -> None:
        if len(options) < 2 or answer not in options:
            raise ValueError(f"options must hold two or more answers, with {answer!r} among them")
        replies = symbols(options.values())
        check_room(
            "A prediction",
            options=(len(options), 5),
            characters_in_a_reply=(max(map(len, replies)), _LONGEST_REPLY),
        )
        start = {"choice": None, "committed": False, "reading": None}
        right = list(options).index(answer)
        super().__init__(
            "Predict", question, start, options=symbols(options), replies=replies, answer=right
        )

    @property
    def choice(self) -> str | None:
        """The answer that the learner committed to, if any."""
        return self.data["options"][self.state["choice"]] if self.state["committed"] else None

    def _still_forms(self) -> dict[str, Any]:
        options, right = self.data["options"], self.data["answer"]
        items = "".join(f"<li>{escape(option)}</li>" for option in options)
        answer = escape(f"{options[right].rstrip('.')}. {self.data['replies'][right]}")
        # The classes tell Jupyter's typesetter that a dollar sign here is only a dollar sign.
        html = (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<p><b>Predict.</b> {escape(self.data['goal'])}</p><ul>{items}</ul>"
            f"<details><summary>Choose one, and then open this</summary><p>{answer}</p></details>"
            f"<p><i>{WAKE_IT}</i></p></div>"
        )
        return {"text/html": html, "text/plain": f"{self!r} ({' / '.join(options)})"}
