"""The exercises of lesson 1."""

from diversemed.teach.exercises.checker import Exercise

EXERCISES: dict[str, Exercise] = {}
