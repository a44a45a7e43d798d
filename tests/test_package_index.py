"""The data download, against an index that the test serves on loopback."""

import functools
import http.server
import ssl
import threading

import pytest
from support import call, without_index_settings

from memetic_replication.problems.package_index import download

FILE = "example-1.0.tar.gz"


@pytest.fixture
def index(tmp_path, monkeypatch):
    """Serves the file, with TLS if given a certificate, and gives the index's address. Nothing else is configured."""
    (tmp_path / "simple/example").mkdir(parents=True)
    (tmp_path / "empty").mkdir()
    (tmp_path / FILE).write_text("data")
    (tmp_path / "simple/example/index.html").write_text(f'<a href="../../{FILE}">{FILE}</a>')
    without_index_settings(monkeypatch)
    monkeypatch.chdir(tmp_path)
    for name in "XDG_CONFIG_DIRS", "XDG_CONFIG_HOME", "HOME":
        monkeypatch.setenv(name, str(tmp_path / name))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    # Should a setting be missed, the default index is this empty folder, not a real one.
    monkeypatch.setattr("unearth.PackageFinder.add_index_url", _local_only(tmp_path / "empty"))
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)

    def serve(certificate=None):
        if certificate:
            (context := ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)).load_cert_chain(certificate, "key.pem")
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        return f"http{'s' * bool(certificate)}://127.0.0.1:{server.server_port}/simple/"

    yield serve
    server.shutdown()
    server.server_close()


def _local_only(empty):
    from unearth import PackageFinder

    add = PackageFinder.add_index_url
    return lambda finder, url: add(finder, url if "//127.0.0.1:" in url else empty.as_uri())


@pytest.mark.parametrize(
    ("file", "content", "variables"),
    [
        ("XDG_CONFIG_DIRS/pip/pip.conf", "[global]\nindex-url = URL", {"PIP_CONFIG_FILE": ""}),
        ("XDG_CONFIG_HOME/pip/pip.conf", "[install]\nextra-index-url =\n  URL", {"PIP_CONFIG_FILE": ""}),
        ("chosen.conf", "[global]\nindex-url = URL", {"PIP_CONFIG_FILE": "chosen.conf"}),
        ("XDG_CONFIG_HOME/uv/uv.toml", '[[index]]\nurl = "URL"\ndefault = true', {"UV_NO_CONFIG": ""}),
        ("pyproject.toml", '[[tool.uv.index]]\nurl = "URL"', {"UV_NO_CONFIG": ""}),
        ("nothing", "", {"UV_DEFAULT_INDEX": "URL"}),
        ("nothing", "", {"UV_INDEX": "mine=URL"}),
        ("nothing", "", {"PIP_EXTRA_INDEX_URL": "URL"}),
    ],
)
def test_each_place_that_names_an_index_is_read(index, tmp_path, monkeypatch, file, content, variables):
    url = index()
    with pytest.raises(LookupError):
        download("example==1.0", FILE)
    (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / file).write_text(content.replace("URL", url))
    for name, value in variables.items():
        monkeypatch.setenv(name, value.replace("URL", url))
    assert download("example==1.0", FILE) == b"data"


@pytest.mark.parametrize("setting", [("PIP_CERT", "cert.pem"), ("PIP_TRUSTED_HOST", "127.0.0.1")])
def test_an_index_with_its_own_certificate_needs_that_or_trust(index, program, monkeypatch, setting):
    request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test"
    request += " -addext subjectAltName=IP:127.0.0.1"
    assert call(program("openssl"), *request.split())[0] == 0
    monkeypatch.setenv("PIP_INDEX_URL", index("cert.pem"))
    with pytest.raises(Exception, match="CERTIFICATE_VERIFY_FAILED"):
        download("example==1.0", FILE)
    monkeypatch.setenv(*setting)
    assert download("example==1.0", FILE) == b"data"
