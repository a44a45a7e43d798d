"""The config, resolved once: which runs stand behind each number, and which files are made from them."""
