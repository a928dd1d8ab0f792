"""Helpers that say nothing about the problem: checks, types, display, progress and HiGHS."""
