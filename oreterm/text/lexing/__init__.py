"""From characters to tokens, each of which keeps its position in the text."""
