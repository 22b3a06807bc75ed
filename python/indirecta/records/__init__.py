"""Person records to tables: a coding, one query on any engine, then the table and its design."""
