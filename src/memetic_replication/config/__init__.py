"""From the files in `config/` to validated papers and their cells."""
