"""Readers of alignments and motif matrices."""
