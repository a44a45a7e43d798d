"""The tables, figures and words of the common ground."""
