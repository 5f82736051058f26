"""The searches. Each is bounded by sizes and never by the clock. None is trusted."""
