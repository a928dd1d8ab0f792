"""Files in, as a Profile; results out, as text, FASTA or JSON."""

from diversemed._internal.moved import old_attributes
from diversemed.io.reader import read
from diversemed.io.results import load, to_fasta, to_json
from diversemed.io.source import ReadError, ReadWarning

__all__ = ["ReadError", "ReadWarning", "load", "read", "to_fasta", "to_json"]
__getattr__ = old_attributes(__name__)
