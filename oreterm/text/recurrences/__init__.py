"""Reading recurrences."""

from oreterm.stored import forwarding

__getattr__ = forwarding(__name__)
