"""The papers' printed tables."""
