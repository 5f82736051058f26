"""Reading a generating function."""
