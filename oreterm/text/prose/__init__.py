"""What stands around a formula: which of it is harmless, and where one clause ends and the next begins."""
