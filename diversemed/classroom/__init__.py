"""Setting and grading assignments with nbgrader, for `diversemed teach`. See docs/teaching.md."""
