"""Downloads one file from the user's package indexes, as pip would.

pip itself is no way to it: `pip download` runs the build script of a source archive, and we want only its numbers.
"""

import netrc
import os
import re
import ssl
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import certifi
from unearth import PackageFinder
from unearth.auth import MultiDomainBasicAuth
from unearth.fetchers import PyPIClient

from memetic_replication.problems.index_settings import IndexSettings, read_index_settings

_PASSING_FAILURES = 500, 502, 503, 504, 520, 527  # HTTP statuses that are worth another try
_FIRST_PAUSE = 0.25  # seconds; it doubles with each try


class DownloadError(Exception):
    """No source gave the file. The message says what each one answered, and holds no password."""


def _netrc_login(host: str) -> tuple[str, str] | None:
    """As pip reads it. unearth ignores the variable NETRC, and any file that other users can read."""
    try:
        found = netrc.netrc(Path(os.environ.get("NETRC") or "~/.netrc").expanduser()).authenticators(host)
    except (OSError, netrc.NetrcParseError):
        return None
    if found is None:
        return None
    login, account, password = found
    return login or account or "", password or ""


class _Session:
    """What unearth fetches pages with. Its own client never retries, and sends trusted hosts round any proxy."""

    def __init__(self, settings: IndexSettings) -> None:
        self._settings = settings
        self._indexes = [url for url in (settings.index_url, *settings.extra_index_urls) if url]

    def _login(self, url: str) -> Any:
        """A password in a URL of the same host comes first, then .netrc, then the keyring."""
        host = urlsplit(url).hostname or ""
        in_a_url = any(other.hostname == host and other.password for other in map(urlsplit, [url, *self._indexes]))
        if not in_a_url and (login := _netrc_login(host)):
            return login
        return MultiDomainBasicAuth(prompting=False, index_urls=self._indexes)

    def _tls(self, url: str) -> ssl.SSLContext:
        settings, address = self._settings, urlsplit(url)
        context = ssl.create_default_context()
        try:
            context.load_verify_locations(Path(settings.cert or certifi.where()).expanduser())
            if settings.client_cert:
                context.load_cert_chain(Path(settings.client_cert).expanduser())
        except OSError as error:
            files = " or ".join(filter(None, [settings.cert, settings.client_cert]))
            raise DownloadError(f"the certificate {files} cannot be used: {error}") from None
        if {address.hostname, f"{address.hostname}:{address.port}"} & set(settings.trusted_hosts):
            context.check_hostname = False
            context.verify_mode = ssl.CERT_NONE
        return context

    def _client(self, url: str) -> PyPIClient:
        """Without a proxy of pip's own, it follows http_proxy, https_proxy and no_proxy."""
        proxy = self._settings.proxy
        if proxy and "://" not in proxy:
            proxy = f"http://{proxy}"
        return PyPIClient(verify=self._tls(url), proxy=proxy or None, timeout=self._settings.timeout)

    def _request(self, method: str, url: str, headers: Any) -> Any:
        for tries_made in range(self._settings.retries + 1):
            if tries_made:
                time.sleep(_FIRST_PAUSE * 2 ** (tries_made - 1))
            try:
                with self._client(url) as client:
                    response = client.request(
                        method, url, headers=headers, auth=self._login(url), follow_redirects=True
                    )
            except DownloadError:
                raise
            except Exception as error:  # the client's errors share no base class with OSError
                cause = f"{type(error).__name__}: {error}"
                if "CERTIFICATE_VERIFY_FAILED" in cause:
                    break
                continue
            if response.is_success:
                return response
            cause = f"HTTP {response.status_code} {response.reason_phrase}"
            if response.status_code not in _PASSING_FAILURES:
                break
        raise DownloadError(f"{url} gave {cause}")

    def get(self, url: str, *, headers: Any = None) -> Any:
        return self._request("GET", url, headers)

    def head(self, url: str, *, headers: Any = None) -> Any:
        return self._request("HEAD", url, headers)

    def iter_secure_origins(self) -> Iterator[tuple[str, str, str]]:
        """As for pip, plain HTTP is allowed only to this machine and to trusted hosts."""
        with PyPIClient(trusted_hosts=self._settings.trusted_hosts) as client:
            yield from client.iter_secure_origins()


def _sources(settings: IndexSettings) -> Iterator[dict[str, Any]]:
    """The arguments of a finder for each, so that a source that fails does not hide the next."""
    for link in settings.find_links:
        yield {"find_links": [os.path.expanduser(link)]}  # noqa: PTH111, since it may be a URL
    if settings.no_index:
        return
    for url in settings.extra_index_urls:
        yield {"index_urls": [url]}
    yield {"index_urls": [settings.index_url] if settings.index_url else []}  # with none, unearth takes the default


def _fetch(source: dict[str, Any], session: Any, requirement: str, filename: str) -> bytes:
    finder = PackageFinder(session, **source, ignore_compatibility=True)
    address = finder.sources[0]["url"]
    if "find_links" in source and "://" not in address and not Path(address).exists():
        raise DownloadError(f"{address}, in find-links, does not exist")
    try:
        links = [package.link for package in finder.find_matches(requirement)]
    except (ValueError, TypeError, KeyError, AttributeError) as error:
        raise DownloadError(f"{address} gave no list of packages that can be read: {error}") from None
    for link in links:
        if link.filename == filename:
            return bytes(session.get(link.normalized).content)
    if address.startswith("http://"):
        raise DownloadError(f"{address} does not list it, or was skipped as plain HTTP that is no trusted host")
    raise DownloadError(f"{address} does not list it")


def download(requirement: str, filename: str) -> bytes:
    """The file's content, from the first source that has it."""
    settings = read_index_settings()
    session = _Session(settings)
    causes = ["no-index is set, so no index was asked"] if settings.no_index else []
    for source in _sources(settings):
        try:
            return _fetch(source, session, requirement, filename)
        except (DownloadError, OSError) as error:
            causes.append(str(error))
    raise DownloadError(re.sub(r"(?<=://)[^/\s]*@", "", "; ".join(causes)))
