"""From what a caller passes to counts of each symbol in each column."""
