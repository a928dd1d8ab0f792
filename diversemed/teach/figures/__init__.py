"""The figures of each lesson, one module a lesson."""
