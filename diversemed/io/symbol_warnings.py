"""What in the counted symbols should make a user look twice."""

from collections.abc import Iterator

from diversemed.io.source import quoted

_BASES, _CODES, _GAPS = set("ACGTU"), set("NRYKMSWBDHVX"), set("-.?*~")


def symbol_warnings(votes: dict[str, int], is_alignment: bool) -> Iterator[str]:
    """`votes` has the total count of each symbol that votes."""
    if twins := [s for s in votes if s != s.upper() and s.upper() in votes]:
        yield (
            f"Both {quoted(twins[0])} and {quoted(twins[0].upper())} occur, and count as different "
            "symbols; fold_case=True (--fold-case) joins them."
        )
    letters = {s.upper() for s in votes} - _GAPS
    rare = sum(count for s, count in votes.items() if s.upper() in _CODES - {"N"})
    bases = sum(count for s, count in votes.items() if s.upper() in _BASES)
    if letters <= _BASES | _CODES and bases > rare:
        if codes := "".join(sorted(s for s in votes if s.upper() in _CODES)):
            yield (
                f"If this is DNA, {codes} are ambiguity codes, yet they vote as letters; "
                f"missing={codes!r} (--missing {codes!r}) sets them aside."
            )
        if {"T", "U"} <= letters:
            yield "Both T and U occur, and count as different letters; convert one if they are not."
    if "?" in votes:
        yield "'?' votes as a letter; if it means unknown, pass missing='?' (--missing '?')."
    if decimals := [s for s in votes if s.endswith(".0") and s[:-2] in votes]:
        yield f"{quoted(decimals[0])} and {quoted(decimals[0][:-2])} count as different symbols."
    longest_usual = max((len(s) for s, count in votes.items() if count > 1), default=None)
    if longest_usual and (odd := [s for s in votes if len(s) > 2 * longest_usual]):
        yield f"{quoted(odd[0])} is unlike the other cells; is it a title, a total or a note?"
    is_word = any(s.isalpha() for s in letters)
    if is_alignment and is_word and (strays := sorted(s for s in letters if not s.isalpha())):
        yield f"The sequences hold {quoted(''.join(strays))} among their letters; check the file."
    if not is_alignment and any(
        len(s) == 1 and (s.isspace() or not s.isprintable()) for s in votes
    ):
        yield "Spaces or invisible characters inside the strings were counted as letters."


doubts = symbol_warnings  # its released name
