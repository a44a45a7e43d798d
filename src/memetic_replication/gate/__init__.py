"""The drift gate: has anything changed? Replays, witnesses, committed files, and reports for CI."""
