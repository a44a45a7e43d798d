"""The generated Markdown pages, which are committed so that they can be read with nothing installed."""
