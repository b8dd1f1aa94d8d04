"""Turns a URL and credentials into what a gRPC channel needs."""
import ipaddress
import os
import re
from pathlib import Path
from types import ModuleType
from typing import Any
from urllib.parse import urlsplit

import grpc

DEFAULT_URL = "http://127.0.0.1:50051"

FilePath = str | os.PathLike[str]

_CHANNEL_OPTIONS = [
    # Pings find a server that has gone silent during a call.
    ("grpc.keepalive_time_ms", 30_000),
    ("grpc.keepalive_timeout_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
    # By default a restarted server can go unnoticed for two minutes, even by a new client.
    ("grpc.max_reconnect_backoff_ms", 2_000),
    ("grpc.use_local_subchannel_pool", 1),
]


class Connection:
    """Checked settings, which the blocking and the asyncio client open in the same way."""

    def __init__(self, url: str, token: str | None, tls_ca: FilePath | None, allow_cleartext_token: bool) -> None:
        secure, host, port = _split(url)
        loopback = _is_loopback(host)
        if token is not None and not re.fullmatch("[!-~]+", token):
            raise ValueError("a token is printable ASCII, without spaces or line ends")
        if token is not None and not (secure or loopback or allow_cleartext_token):
            raise ValueError(f"the token would travel to {host} in the clear: use https, or set allow_cleartext_token")
        if tls_ca is not None and not secure:
            raise ValueError("tls_ca needs an https URL")

        self.metadata = (("authorization", f"Bearer {token}"),) if token else ()
        self._target = f"dns:///[{host}]:{port}" if ":" in host else f"dns:///{host}:{port}"
        self._credentials = grpc.ssl_channel_credentials(_read_authorities(tls_ca)) if secure else None
        # A proxy's loopback is not this machine's, and a proxy must not see cleartext.
        self._options = [*_CHANNEL_OPTIONS, ("grpc.enable_http_proxy", int(secure and not loopback))]

    def open(self, api: ModuleType) -> Any:
        """Returns a channel of `grpc` or of `grpc.aio`."""
        if self._credentials is None:
            return api.insecure_channel(self._target, self._options)
        return api.secure_channel(self._target, self._credentials, self._options)


def _split(url: str) -> tuple[bool, str, int]:
    parts = urlsplit(url)
    if parts.username is not None:
        raise ValueError("a server's URL has no user or password: pass token= instead")
    if parts.scheme not in ("http", "https") or not parts.hostname or parts.path not in ("", "/") or parts.query:
        raise ValueError(f"{url!r} is not a server's URL, such as {DEFAULT_URL}")
    secure = parts.scheme == "https"
    return secure, parts.hostname, (443 if secure else 80) if parts.port is None else parts.port


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _read_authorities(path: FilePath | None) -> bytes | None:
    if path is None:
        return None
    pem = Path(path).read_bytes()
    start = pem.find(b"-----BEGIN CERTIFICATE-----")
    if start < 0:
        raise ValueError(f"{path} holds no PEM certificate")
    return pem[start:]
