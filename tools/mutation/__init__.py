"""The mutation study: how many small changes to the algorithms the witnesses catch, and which branches they take."""
