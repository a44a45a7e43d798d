"""The audit of a manuscript: what its tables print beside their means, and whether all of it can be true."""
