"""The algorithms of the paper, one problem a module."""
