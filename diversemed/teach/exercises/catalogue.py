"""Every exercise of the lessons, by the name of the function that the learner writes."""

from diversemed.teach.exercises import (
    diameter,
    discussion,
    introduction,
    min_approx,
    min_exact,
    plotkin,
    preliminaries,
    sum_approx,
    sum_exact,
)
from diversemed.teach.exercises.referees import column_score, fillings, tied_profile

__all__ = ["EXERCISES", "column_score", "fillings", "tied_profile"]

LESSONS = (
    introduction,
    preliminaries,
    diameter,
    sum_exact,
    sum_approx,
    min_exact,
    plotkin,
    min_approx,
    discussion,
)
EXERCISES = {name: exercise for lesson in LESSONS for name, exercise in lesson.EXERCISES.items()}
