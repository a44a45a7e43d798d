"""Each kind of table, as text that `report/formats.py` can write."""
