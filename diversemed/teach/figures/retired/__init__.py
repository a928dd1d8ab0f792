"""Figures that no current lesson uses. Copies of released lessons still do, so they stay.

Each is also importable from its lesson's module in the folder above, where it was released.
"""
