"""How often `memrep audit` accuses an honest manuscript, and how often it catches a planted fault."""
