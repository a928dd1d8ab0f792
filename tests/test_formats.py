"""Write random alignments in each format, save them as people do, damage them, and read them."""

import gzip
import io
import textwrap

import pytest
import referee
from Bio import AlignIO
from hypothesis import given, settings
from hypothesis import strategies as st

import diversemed as dm
from diversemed.io import ReadError, source

pytestmark = pytest.mark.filterwarnings("ignore::diversemed.io.ReadWarning")
seeded = settings(derandomize=True, deadline=None, max_examples=40, database=None)


def fasta(rows):
    return "".join(
        f">seq_{j} é\n{textwrap.fill(row, 7, break_on_hyphens=False)}\n"
        for j, row in enumerate(rows)
    )


def by_biopython(format):
    def write(rows):
        alignment = AlignIO.read(io.StringIO(fasta(rows)), "fasta")
        for record in alignment:
            record.annotations["molecule_type"] = "DNA"
        return alignment.__format__(format)

    return write


def wrapped_phylip(rows):
    lines = [f"{len(rows)} {len(rows[0])}"]
    for j, row in enumerate(rows):
        lines += [f"a_long_name_{j} {row[:9]}", *(row[i : i + 9] for i in range(9, len(row), 9))]
    return "\n".join(lines) + "\n"


def msf(rows):
    d = len(rows[0])
    lines = [f" x MSF: {d} Type: N Check: 0 .."] + [
        f" Name: s{j} Len: {d}" for j in range(len(rows))
    ]
    lines.append("//")
    for i in range(0, d, 20):
        lines += ["", f"   {i + 1}   {i + 20}"]
        lines += [
            f"s{j} {row[i : i + 10]} {row[i + 10 : i + 20]}".replace("-", ".")
            for j, row in enumerate(rows)
        ]
    return "\n".join(lines) + "\n"


def jaspar(rows):
    counts = {a: " ".join(str(column.count(a)) for column in zip(*rows)) for a in "ACGT"}
    return ">MA0 x\n" + "".join(f"{a} [ {row} ]\n" for a, row in counts.items())


def positions(separator):
    def write(rows):
        header = ["id", *(f"p{i}" for i in range(len(rows[0])))]
        lines = [header, *([f"s{j}", *row] for j, row in enumerate(rows))]
        return "".join(separator.join(line) + "\n" for line in lines)

    return write


WRITERS = {
    "fasta": fasta,
    "a3m": lambda rows: fasta(row[:1] + "ac"[: j % 3] + row[1:] for j, row in enumerate(rows)),
    "text": lambda rows: "\n".join(rows) + "\n",
    "wrapped phylip": wrapped_phylip,
    "msf": msf,
    "jaspar": jaspar,
    "csv": lambda rows: "name,seq\n" + "".join(f"s{j},{row}\n" for j, row in enumerate(rows)),
    **{f"positions {separator!r}": positions(separator) for separator in ",;\t|"},
    **{
        format: by_biopython(format)
        for format in (
            "clustal",
            "stockholm",
            "nexus",
            "phylip",
            "phylip-relaxed",
            "phylip-sequential",
        )
    },
}
SAVES = [
    lambda text: text.encode(),
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: text.encode("cp1252"),
    lambda text: text.replace("\n", "\r\n").encode(),
    lambda text: text.replace("\n", "\r").encode(),
    lambda text: text.replace("\n", " \n").encode(),
    lambda text: text.replace("\n", "\n\n").encode(),
    lambda text: text.rstrip().encode(),
    lambda text: f"# saved today\n; by me\n\n{text}".encode(),
    lambda text: gzip.compress(text.encode("utf-16")),
]


@st.composite
def alignments(draw, name):
    d = draw(st.sampled_from([2, 3, 10, 11, 40, 61, 130]))
    row = st.text("ACGT" if name == "jaspar" else "ACGT-", min_size=d, max_size=d)
    return draw(st.lists(row, min_size=1, max_size=6))


def read(content, name):
    return dm.read(io.BytesIO(content), "a3m" if name == "a3m" else None)


def counts(profile):
    return [
        {a: n for a, n in zip(profile.alphabet, column) if n} for column in profile.counts.tolist()
    ]


@pytest.mark.parametrize("name", WRITERS)
@seeded
@given(data=st.data())
def test_however_it_is_saved_it_reads_the_same(name, data):
    rows = data.draw(alignments(name))
    text = WRITERS[name](rows)
    for save in SAVES:
        profile = read(save(text), name)
        assert counts(profile) == [{a: column.count(a) for a in column} for column in zip(*rows)]
        assert (profile.n, profile.opt) == (len(rows), referee.least_cost(rows))


@pytest.mark.parametrize("name", WRITERS)
@seeded
@given(data=st.data())
def test_damage_gives_a_profile_or_a_clear_error(name, data):
    content = WRITERS[name](data.draw(alignments(name))).encode()
    for _ in range(5):
        start = data.draw(st.integers(0, len(content)))
        stop = start + data.draw(st.sampled_from([0, 1, 5, 10**6]))
        junk = data.draw(st.sampled_from([b"", *(bytes([c]) for c in b"\n >#;,\"'[(9\xff\0")]))
        try:
            profile = read(content[:start] + junk + content[stop:], name)
        except ReadError as error:
            assert str(error).startswith("the input") and ";" in str(error)
        else:
            assert profile.cost(profile.median) == profile.opt


@pytest.mark.parametrize(
    "name", ["msf", "stockholm", "nexus", "phylip", "wrapped phylip", "jaspar"]
)
def test_a_format_that_states_its_size_is_never_misread_when_cut(name):
    rows = [row * 7 for row in ("ACGTACGTAC", "ACGTTCGTAA", "TCGTACGGAC")]
    content = WRITERS[name](rows).encode()
    whole = counts(read(content, name))
    for end in range(40, len(content)):
        try:
            assert counts(read(content[:end], name)) == whole
        except ReadError:
            continue


@pytest.mark.parametrize("name", ["fasta", "text", "csv"])
def test_chunk_boundaries_change_nothing(name, monkeypatch):
    text = WRITERS[name](dm.datasets.rows("crp")[:30])
    whole = counts(read(text.encode(), name))
    for size in range(150, 190):
        monkeypatch.setattr(source, "CHUNK_BYTES", size)
        assert counts(read(text.replace("\n", "\r\n").encode(), name)) == whole


def test_nexus_match_characters_comments_and_quoted_names():
    text = """#NEXUS [it's [nested]; really]
    BEGIN TAXA; DIMENSIONS NTAX=3; TAXLABELS 'a; [b]' c d; END;
    BEGIN CHARACTERS; DIMENSIONS NCHAR=4; CHARLABELS [1] x_1 y z w;
    FORMAT DATATYPE=DNA GAP=- MATCHCHAR=. INTERLEAVE=YES;
    MATRIX
    'a; [b]' AC
    c        .. [same]
    d        T{AG}

    'a; [b]' G-
    c        ..
    d        .T
    ; END;"""
    assert counts(dm.read(io.StringIO(text))) == [
        {"A": 2, "T": 1},
        {"C": 2, "R": 1},
        {"G": 3},
        {"-": 2, "T": 1},
    ]


def test_phylip_that_reads_two_ways_is_not_guessed():
    text = "2 6\nAA CC\nGG TT\nTT AA\nCC GG\n"
    with pytest.raises(ReadError, match="reads differently.*format="):
        dm.read(io.StringIO(text))
    assert dm.read(io.StringIO(text), "phylip-sequential").median == "AACCGG"
    assert dm.read(io.StringIO(text), "phylip-interleaved").median == "CCCCAA"
