"""From a file to a Profile."""

from diversemed.io.fasta import read_fasta
from diversemed.io.source import File, open_source
from diversemed.io.text import read_text
from diversemed.profile import Profile


def read(path: File) -> Profile:
    """Read aligned FASTA, or one string a line."""
    with open_source(path) as source:
        is_fasta = source.head.lstrip().startswith(b">")
        tally = read_fasta(source) if is_fasta else read_text(source)
    if is_fasta:
        for symbol in list(tally.counts):
            tally.merge(symbol, into="-" if symbol == "." else symbol.upper())
    return Profile.from_counts(*tally.table())
