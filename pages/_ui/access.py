"""Who may reach the server, and what a browser may do with its pages."""

import hmac
import ipaddress
import os
import socket
from collections.abc import Sequence
from dataclasses import dataclass
from http import HTTPStatus
from urllib.parse import urlsplit

from flask import Flask, Response, request

from cogen_core.errors import InputError

_LOCAL_NAMES = ("localhost", "127.0.0.1", "::1")
_NEEDS_PASSWORD = "Serving to a network needs a password. Set COGEN_PASSWORD in the environment."
_SECURITY_HEADERS = {
    # Customers' data is confidential, so the browser is told to contact no other host.
    "Content-Security-Policy": "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
}


def _is_local(address: str) -> bool:
    if address == "localhost":
        return True
    try:
        return ipaddress.ip_address(address).is_loopback
    except ValueError:
        return False


def host_names(host: str, allowed: Sequence[str]) -> list[str]:
    """The names that a browser may use for a server that listens on `host`."""
    names = [*allowed, host]
    if not _is_local(host):
        names.append(socket.gethostname())
    return names


@dataclass(frozen=True)
class _AccessRules:
    hosts: frozenset[str]
    password: str

    def refusal(self) -> Response | None:
        """The answer to the present request if it is refused, and None if it may go on."""
        if not request.host or urlsplit(f"//{request.host}").hostname not in self.hosts:
            message = "This host name is not allowed. See --allow-host."
            return Response(message, HTTPStatus.BAD_REQUEST, mimetype="text/plain")
        if self.password:
            return self._password_refusal()
        if not _is_local(request.remote_addr or "localhost"):
            return Response(_NEEDS_PASSWORD, HTTPStatus.FORBIDDEN)
        return None

    def _password_refusal(self) -> Response | None:
        given = ""
        if request.authorization:
            given = request.authorization.get("password") or ""
        if hmac.compare_digest(given.encode(), self.password.encode()):
            return None
        challenge = {"WWW-Authenticate": 'Basic realm="Cogen Planner"'}
        return Response("Give the password, with any user name.", HTTPStatus.UNAUTHORIZED, challenge)


def _add_security_headers(response: Response) -> Response:
    response.headers.update(_SECURITY_HEADERS)
    return response


def guard(server: Flask, allowed_hosts: Sequence[str]) -> None:
    """Checks every request's host name and password. Call it before Dash adds its own hooks, so that it runs first.

    Raises InputError if a name on a network is allowed and COGEN_PASSWORD is not set.
    """
    password = os.environ.get("COGEN_PASSWORD", "")
    names = (*_LOCAL_NAMES, *allowed_hosts, *os.environ.get("COGEN_HOSTS", "").split(","))
    hosts = frozenset(name.strip().lower() for name in names if name.strip())
    if not password and not all(_is_local(host) for host in hosts):
        raise InputError(_NEEDS_PASSWORD)
    server.before_request(_AccessRules(hosts, password).refusal)
    server.after_request(_add_security_headers)
