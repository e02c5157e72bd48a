"""Subscribes to a volmon engine's readings."""

from volmon.keys import Keys
from volmon.subscriber import subscribe
from volmon.v1.readings_pb2 import Reading

__all__ = ["Keys", "Reading", "subscribe"]
