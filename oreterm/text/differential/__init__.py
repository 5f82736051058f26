"""Reading differential equations."""

from oreterm.stored import forwarding

__getattr__ = forwarding(__name__)
