"""One short module for each method. `method.py` says what such a module must define."""
