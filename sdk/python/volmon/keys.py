"""Key files, as `volmon keygen` writes them."""

import os
from dataclasses import dataclass
from pathlib import Path

import zmq

KEY_LENGTH = 40


@dataclass(frozen=True)
class Keys:
    """Paths of the two files that an engine which encrypts asks of a subscriber."""

    own_secret: str | os.PathLike[str]
    engine_public: str | os.PathLike[str]

    def protect(self, socket: zmq.Socket[bytes]) -> None:
        """Raises OSError or ValueError if a file is not a key of its kind."""
        secret = _read_key(self.own_secret, "secret")
        socket.setsockopt(zmq.CURVE_SERVERKEY, _read_key(self.engine_public, "public"))
        socket.setsockopt(zmq.CURVE_PUBLICKEY, zmq.curve_public(secret))
        socket.setsockopt(zmq.CURVE_SECRETKEY, secret)


def _read_key(path: str | os.PathLike[str], kind: str) -> bytes:
    words = Path(path).read_bytes().removeprefix(b"\xef\xbb\xbf").split()
    if words[:-1] != [f"volmon-{kind}-key".encode(), b"1"] or len(words[-1]) != KEY_LENGTH:
        raise ValueError(f"{path}: it is not a {kind} key of version 1 from `volmon keygen`")
    return words[-1]
