"""What the lessons use: views, pictures, explorers and exercise checks."""

from diversemed._internal.moved import old_attributes
from diversemed.teach import views
from diversemed.teach.exercises import check, yours_or_ours
from diversemed.teach.explorer import Explorer, choice, slider, steps, text
from diversemed.teach.pictures import (
    show_costs,
    show_digit_result,
    show_digits,
    show_logo,
    show_result,
    show_strings,
    show_trade_off,
)
from diversemed.teach.source import show_source
from diversemed.teach.text_boxes import numbers_in, words_in
from diversemed.teach.workbench import Workbench

__all__ = [
    "Explorer",
    "Workbench",
    "check",
    "choice",
    "numbers_in",
    "show_costs",
    "show_digit_result",
    "show_digits",
    "show_logo",
    "show_result",
    "show_source",
    "show_strings",
    "show_trade_off",
    "slider",
    "steps",
    "text",
    "views",
    "words_in",
    "yours_or_ours",
]
__getattr__ = old_attributes(__name__)
