"""Left ideals as values, and short bases for them."""
