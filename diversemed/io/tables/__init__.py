"""Readers of CSV, TSV and plain text."""
