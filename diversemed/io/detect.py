"""Telling a file's format from its first lines."""

import re

from diversemed.io.source import Source

FORMATS = (
    "fasta", "a2m", "a3m", "clustal", "stockholm", "phylip", "phylip-sequential",
    "phylip-interleaved", "phylip-strict", "phylip-relaxed", "nexus", "msf", "jaspar", "text",
    "table", "csv", "tsv",
)  # fmt: skip
PHYLIP_HEADER = re.compile(r"\s*(\d{1,12})\s+(\d{1,12})(\s+[ISis])?\s*$")
_OPENINGS = {
    "stockholm": re.compile(r"\s*#\s*STOCKHOLM\s+\d", re.IGNORECASE),
    "nexus": re.compile(r"\s*#NEXUS", re.IGNORECASE),
    "clustal": re.compile(
        r"\s*(CLUSTAL\b|CLUSTALW|[A-Za-z][^,;\t]*(multiple sequence alignment|in ClustalW format))"
    ),
    "msf": re.compile(r"!![AN]A_MULTIPLE_ALIGNMENT|PileUp\s*$|[^>]*\bMSF:\s*\d+\s+Type:"),
    "phylip": PHYLIP_HEADER,
}
_UNSUPPORTED = {
    "MEGA": re.compile(r"#mega\b", re.IGNORECASE),
    "MAF": re.compile(r"##maf"),
    "VCF": re.compile(r"##fileformat=VCF"),
    "PIR": re.compile(r">(P1|F1|DL|DC|RL|RC|N1|N3|XX);"),
    "GenBank": re.compile(r"LOCUS {3,}"),
    "a Newick tree": re.compile(r"\(.*,.*\)[^,()]*;\s*$|\(+\w+:\d"),
    "MEME": re.compile(r"MEME version"),
}
_LABELLED_COUNTS = re.compile(r"\s*[A-Za-z]\s*(\[[\d.\s]*\]?|[:|]?(\s+[\d.]+){2,})\s*$")
_BARE_COUNTS = re.compile(r"\s*\d+(\.\d*)?(\s+\d+(\.\d*)?)+\s*$")
#: Other text may stand above an alignment: a line or two, or in MSF a whole free-form header.
_TITLE_LINES, _MSF_TITLE_LINES = 2, 30


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", ";"))


def opening_line(source: Source, format: str) -> int | None:
    """How many lines stand above the one that opens this format."""
    pattern, titles = _OPENINGS[format], 0
    for index, line in enumerate(source.head_lines()):
        if pattern.match(line[:500]):
            return index
        titles += bool(line.strip()) and not is_comment(line)
        if line.startswith(">") or titles > (_MSF_TITLE_LINES if format == "msf" else _TITLE_LINES):
            break
    return None


def detect_format(source: Source) -> str:
    """One of FORMATS, or "plain" for what may be text or a table."""
    head = [line for line in source.head_lines() if line.strip()]
    lines = [line[:10_000] for line in head if not is_comment(line)][:200]
    for name, pattern in _UNSUPPORTED.items():
        if any(pattern.match(line) for line in head[:1] + lines[:1]):
            raise source.error(f"this looks like {name}, which is not read; export aligned FASTA")
    for format in ("stockholm", "nexus", "msf", "clustal"):
        if opening_line(source, format) is not None:
            return format
    if not lines:
        return "plain"
    name = source.name.lower().removesuffix(".gz")
    if _is_matrix(lines) or (name.endswith((".pfm", ".jaspar")) and _BARE_COUNTS.match(lines[0])):
        return "jaspar"
    has_name_line = (
        any(line.startswith(">") for line in lines[:5]) and len(set(map(len, lines))) > 1
    )
    if lines[0].lstrip().startswith(">") or has_name_line:
        return name[-3:] if name.endswith((".a2m", ".a3m")) else "fasta"
    return "phylip" if _is_phylip(lines, name) else "plain"


def _is_matrix(lines: list[str]) -> bool:
    named = lines[0].lstrip().startswith(">")
    rows = lines[named : named + 4]
    if rows and "[" in rows[0] and _LABELLED_COUNTS.match(rows[0]):
        return True
    if rows and all(_LABELLED_COUNTS.match(row) for row in rows):
        letters = "".join(sorted(row.split()[0][0].upper() for row in rows))
        return letters in ("ACGT", "ACGU") and (named or len(lines) == 4)
    if len(rows) < 4 or not all(_BARE_COUNTS.match(row) for row in rows):
        return False
    # Four bare rows could be a table of votes. Counts are larger, with nearly equal totals.
    counts = [[float(cell) for cell in row.split()] for row in rows]
    totals = [sum(column) for column in zip(*counts)]
    return named or (
        len(lines) == 4 and max(map(max, counts)) > 9 and min(totals) > 0.9 * max(totals)
    )


def _is_phylip(lines: list[str], name: str) -> bool:
    for header, following in zip(lines[:3], [*lines[1:], ""]):
        if PHYLIP_HEADER.match(header):
            # A table of two numbers a row starts the same way, and goes on the same way.
            is_table = PHYLIP_HEADER.match(following) and len(following.strip()) <= 10
            return not is_table or name.endswith((".phy", ".phylip"))
    return False
