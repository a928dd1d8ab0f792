"""What the lessons use: pictures, explorers and exercise checks."""

from diversemed.teach.explorer import Explorer, choice, slider, steps, text
from diversemed.teach.pictures import show_costs, show_digits, show_logo, show_result, show_strings

__all__ = [
    "Explorer",
    "choice",
    "show_costs",
    "show_digits",
    "show_logo",
    "show_result",
    "show_strings",
    "slider",
    "steps",
    "text",
]
