"""The `diversemed` command."""

from diversemed.cli.commands import main, run

__all__ = ["main", "run"]
