"""The search for formal solutions, of recurrences and of differential operators."""
