"""The subscriber's side of the protocol in docs/wire.md."""

import logging
import time
from collections.abc import Callable, Iterator

import zmq
from google.protobuf.message import DecodeError

from volmon.keys import Keys
from volmon.v1.bus_pb2 import Envelope, Reply, Request
from volmon.v1.readings_pb2 import Reading

REPLY_TIMEOUT_MS = 1000
KEEP_ALIVE_S = 5

# Processes that are started together count as having been there from each other's start.
JOIN_GRACE_S = 2


def _log_gap(missed: int) -> None:
    logging.getLogger("volmon").warning("fell behind the engine, and missed %d readings", missed)


def subscribe(
    address: str,
    *,
    keys: Keys | None = None,
    on_gap: Callable[[int], None] = _log_gap,
    timeout_s: float | None = None,
) -> Iterator[Reading]:
    """Yields an engine's readings, each once and in order, fetching again what ZeroMQ drops.

    `address` is what the engine was given as --bind. It may start later, and may restart. If it is
    already running, its latest readings come first. So they do if the caller falls further behind
    than the engine's buffer reaches, after `on_gap` has been told how many are lost.

    Raises TimeoutError if not even a heartbeat comes for `timeout_s`.
    """
    addresses = _addresses(address)
    context: zmq.Context[zmq.Socket[bytes]] = zmq.Context.instance()
    with context.socket(zmq.SUB) as stream, context.socket(zmq.DEALER) as recovery:
        for socket, endpoint in zip((stream, recovery), addresses):
            socket.setsockopt(zmq.LINGER, 0)
            socket.setsockopt(zmq.IPV6, "[" in endpoint)
            socket.setsockopt(zmq.TCP_KEEPALIVE, 1)
            socket.setsockopt(zmq.TCP_KEEPALIVE_IDLE, KEEP_ALIVE_S)
            socket.setsockopt(zmq.TCP_KEEPALIVE_INTVL, KEEP_ALIVE_S)
            if keys is not None:
                keys.protect(socket)
            socket.connect(endpoint)
        stream.setsockopt(zmq.SUBSCRIBE, b"")
        receiver = _ReliableReceiver(recovery, on_gap)
        while stream.poll(None if timeout_s is None else round(1000 * timeout_s)):
            for envelope in receiver.take(_parse(stream.recv_multipart()[-1])):
                if envelope.HasField("reading"):
                    yield envelope.reading
        raise TimeoutError(f"no word from {address}: is it running, and do any keys match?")


def _addresses(address: str) -> tuple[str, str]:
    """Of the stream, and of the second socket."""
    if address.startswith("ipc://"):
        return address, address + ".recovery"
    host, _, port = address.removeprefix("tcp://").rpartition(":")
    if not host or not port.isdigit():
        raise ValueError(f"{address!r} is not an address such as tcp://127.0.0.1:5552")
    return f"tcp://{host}:{port}", f"tcp://{host}:{int(port) + 1}"


def _parse(data: bytes) -> Envelope:
    try:
        envelope: Envelope = Envelope.FromString(data)
    except DecodeError:
        return Envelope()
    return envelope


class _ReliableReceiver:
    def __init__(self, recovery: zmq.Socket[bytes], on_gap: Callable[[int], None]) -> None:
        self._recovery = recovery
        self._on_gap = on_gap
        self._created = time.monotonic()
        self._run_id = 0
        self._received: int | None = None  # None for a late joiner, until its snapshot.

    def take(self, envelope: Envelope) -> Iterator[Envelope]:
        """Yields the messages that have become due with this one from the stream."""
        is_heartbeat = envelope.HasField("heartbeat")
        if is_heartbeat and envelope.run_id != self._run_id:
            listening_s = time.monotonic() - self._created + JOIN_GRACE_S
            self._run_id = envelope.run_id
            self._received = None if envelope.heartbeat.uptime_ms > 1000 * listening_s else 0
        if envelope.run_id != self._run_id or self._run_id == 0:
            return
        if self._received is None:
            yield from self._snapshot()
        elif envelope.sequence == self._received + 1 and not is_heartbeat:
            self._received += 1
            yield envelope
        else:
            yield from self._catch_up(envelope.sequence)

    def _catch_up(self, through: int) -> Iterator[Envelope]:
        while self._received is not None and self._received < through:
            reply = self._ask(Request(resend_from=self._received + 1))
            if reply is None or not reply.envelopes:
                return  # The next heartbeat brings another attempt.
            for envelope in map(_parse, reply.envelopes):
                if envelope.sequence > self._received + 1 or envelope.run_id == 0:
                    yield from self._snapshot()
                    return
                if envelope.sequence > self._received:
                    self._received += 1
                    yield envelope

    def _snapshot(self) -> Iterator[Envelope]:
        reply = self._ask(Request(snapshot=True))
        if reply is None:
            return
        had, self._received = self._received, reply.snapshot_sequence
        if had is not None:
            self._on_gap(self._received - had)
        yield from (e for e in map(_parse, reply.envelopes) if e.sequence > (had or 0))

    def _ask(self, request: Request) -> Reply | None:
        request.run_id = self._run_id
        try:
            while self._recovery.poll(0):
                self._recovery.recv_multipart()  # A reply that came too late.
            self._recovery.send(request.SerializeToString(), zmq.NOBLOCK)
            if not self._recovery.poll(REPLY_TIMEOUT_MS):
                return None
            reply: Reply = Reply.FromString(self._recovery.recv_multipart()[0])
        except (zmq.Again, DecodeError):
            return None
        is_answer = reply.HasField("snapshot_sequence") == request.snapshot
        return reply if reply.run_id == self._run_id and is_answer else None
