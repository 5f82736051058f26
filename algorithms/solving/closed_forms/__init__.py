"""From a sequence to its closed form: `search` chooses the period, `fitting` the terms, and `naming` their look."""
