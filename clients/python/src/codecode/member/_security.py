"""Who may reach a member: its address, TLS and its token."""
import hashlib
import hmac
import ipaddress
import logging
import os
import re
import ssl
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import grpc

File = str | os.PathLike[str]

_log = logging.getLogger(__package__)


class Token:
    def __init__(self, token: str) -> None:
        token = token.strip().lstrip("\ufeff")
        if not re.fullmatch("[!-~]+", token):
            raise ValueError("a token is one line of printable ASCII, without spaces")
        self._digest = hashlib.sha256(token.encode()).digest()

    def accepts(self, metadata: Iterable[tuple[str, Any]]) -> bool:
        """Digests are compared, so the time taken tells neither the token's length nor how much of it matched."""
        scheme, _, offered = dict(metadata).get("authorization", "").partition(" ")
        digest = hashlib.sha256(offered.strip().encode(errors="replace")).digest()
        return hmac.compare_digest(self._digest, digest) and scheme.lower() == "bearer"


def host_to_bind(listen: str, guarded: bool, insecure: bool) -> tuple[str, int]:
    """The host and port of 'HOST:PORT', if the member may listen there."""
    match = re.fullmatch(r"(\[[0-9A-Fa-f:.]+\]|[\w.-]+):([0-9]{1,5})", listen)
    if not match or int(match[2]) > 65535:
        raise ValueError(f"listen takes HOST:PORT, such as 127.0.0.1:50052, not {listen!r}")
    host = "127.0.0.1" if match[1].lower() == "localhost" else match[1]
    if not guarded and not _is_loopback(host):
        if not insecure:
            raise ValueError(f"{listen} is beyond loopback: give tls_cert, tls_key and a token, or insecure=True")
        _log.warning("listening on %s without both TLS and a token", listen)
    return host, int(match[2])


def read_tls(cert: File | None, key: File | None, ca: File | None) -> Any:
    """gRPC's credentials, or None for a port without TLS."""
    if cert is None and key is None and ca is None:
        return None
    if cert is None or key is None:
        raise ValueError("TLS needs both tls_cert and tls_key")
    pair, roots = (Path(key).read_bytes(), Path(cert).read_bytes()), None if ca is None else Path(ca).read_bytes()
    try:
        # gRPC would only say that it could not bind.
        check = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        check.load_cert_chain(cert, key, password="")
        if ca is not None:
            check.load_verify_locations(ca)
    except ssl.SSLError as error:
        files = ", ".join(str(file) for file in (cert, key, ca) if file is not None)
        raise ValueError(f"{files}: these must be PEM, with the certificate's own key and no passphrase ({error})") from None
    return grpc.ssl_server_credentials([pair], root_certificates=roots, require_client_auth=roots is not None)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return False
