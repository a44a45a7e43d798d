"""The data download, against an index that the test serves on loopback."""

import base64
import functools
import http.server
import ssl
import threading
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from support import call, without_index_settings

from memetic_replication.errors import UserError
from memetic_replication.problems import package_index
from memetic_replication.problems.package_index import DownloadError, download

FILE = "example-1.0.tar.gz"


class Handler(http.server.SimpleHTTPRequestHandler):
    """Answers as an index and, when asked for a whole URL, as a proxy in front of the same index."""

    def do_GET(self):
        behaviour = self.server.behaviour
        behaviour.requests.append(self.path)
        self.path = urlsplit(self.path).path
        if behaviour.failures.get(self.path):
            self.send_error(behaviour.failures[self.path].pop())
        elif behaviour.login and self.headers["Authorization"] != f"Basic {base64.b64encode(behaviour.login).decode()}":
            self.send_error(401)
        else:
            super().do_GET()


@pytest.fixture
def behaviour():
    return SimpleNamespace(requests=[], failures={}, login=None)


@pytest.fixture
def index(tmp_path, monkeypatch, behaviour):
    """Serves the file, with TLS if given a certificate, and gives the index's address. Nothing else is configured."""
    (tmp_path / "simple/example").mkdir(parents=True)
    (tmp_path / "empty").mkdir()
    (tmp_path / FILE).write_text("data")
    (tmp_path / "simple/example/index.html").write_text(f'<a href="../../{FILE}">{FILE}</a>')
    without_index_settings(monkeypatch)
    monkeypatch.chdir(tmp_path)
    for name in "XDG_CONFIG_DIRS", "XDG_CONFIG_HOME", "HOME":
        monkeypatch.setenv(name, str(tmp_path / name))
    for name in "http_proxy", "https_proxy", "all_proxy", "no_proxy", "netrc":
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)
    monkeypatch.setattr(package_index, "_FIRST_PAUSE", 0)
    # Should a setting be missed, the default index is this empty folder, not a real one.
    monkeypatch.setattr("unearth.PackageFinder.add_index_url", _local_only(tmp_path / "empty"))
    handler = functools.partial(Handler, directory=tmp_path)
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
    server.behaviour = behaviour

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
    return lambda finder, url: add(finder, url if urlsplit(url).hostname == "127.0.0.1" else empty.as_uri())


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
    with pytest.raises(DownloadError):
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
    with pytest.raises(DownloadError, match="CERTIFICATE_VERIFY_FAILED"):
        download("example==1.0", FILE)
    monkeypatch.setenv(*setting)
    assert download("example==1.0", FILE) == b"data"


@pytest.mark.parametrize("path", ["/simple/example/", f"/{FILE}"])
def test_a_passing_failure_is_tried_again_and_a_lasting_one_is_named(index, behaviour, monkeypatch, path):
    monkeypatch.setenv("PIP_INDEX_URL", index())
    behaviour.failures[path] = [503] * 3
    assert download("example==1.0", FILE) == b"data"
    behaviour.failures[path] = [503] * 3
    monkeypatch.setenv("PIP_RETRIES", "1")
    with pytest.raises(DownloadError, match=f"{path} gave HTTP 503"):
        download("example==1.0", FILE)
    assert behaviour.failures[path] == [503]


@pytest.mark.parametrize("variable", ["PIP_PROXY", "http_proxy"])
def test_a_trusted_host_is_reached_through_the_proxy(index, behaviour, monkeypatch, variable):
    url = index()
    monkeypatch.setenv("PIP_INDEX_URL", url)
    monkeypatch.setenv("PIP_TRUSTED_HOST", "127.0.0.1")
    monkeypatch.setenv(variable, url.removesuffix("/simple/"))
    assert download("example==1.0", FILE) == b"data"
    assert [path.startswith("http://") for path in behaviour.requests] == [True, True]


def test_a_login_comes_from_netrc_or_the_url_and_is_never_shown(index, behaviour, tmp_path, monkeypatch):
    url, behaviour.login = index(), b"me:secret"
    monkeypatch.setenv("PIP_INDEX_URL", url.replace("//", "//me:mistyped@"))
    with pytest.raises(DownloadError, match="HTTP 401") as failure:
        download("example==1.0", FILE)
    assert "mistyped" not in str(failure.value)
    monkeypatch.setenv("PIP_INDEX_URL", url.replace("//", "//me:secret@"))
    assert download("example==1.0", FILE) == b"data"
    monkeypatch.setenv("PIP_INDEX_URL", url)
    (tmp_path / "HOME").mkdir()
    (tmp_path / "HOME/.netrc").write_text("machine 127.0.0.1 login me password secret\n")
    assert download("example==1.0", FILE) == b"data"


def test_with_no_index_only_the_links_are_used(index, behaviour, tmp_path, monkeypatch):
    monkeypatch.setenv("PIP_INDEX_URL", index())
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    with pytest.raises(DownloadError, match="no-index is set"):
        download("example==1.0", FILE)
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    assert download("example==1.0", FILE) == b"data"
    assert behaviour.requests == []


def test_a_certificate_file_that_is_not_there_is_named(index, monkeypatch):
    monkeypatch.setenv("PIP_INDEX_URL", index())
    monkeypatch.setenv("PIP_CERT", "absent.pem")
    with pytest.raises(DownloadError, match=r"absent\.pem"):
        download("example==1.0", FILE)


def test_a_missing_folder_of_links_is_passed_over_and_named(index, monkeypatch):
    url = index()
    monkeypatch.setenv("PIP_FIND_LINKS", "gone")
    with pytest.raises(DownloadError, match="gone, in find-links, does not exist"):
        download("example==1.0", FILE)
    monkeypatch.setenv("PIP_INDEX_URL", url)
    assert download("example==1.0", FILE) == b"data"


def test_a_folder_of_links_may_start_with_a_tilde(index, tmp_path, monkeypatch):
    index()
    (tmp_path / "HOME/wheels").mkdir(parents=True)
    (tmp_path / "HOME/wheels" / FILE).write_text("at home")
    monkeypatch.setenv("PIP_FIND_LINKS", "~/wheels")
    assert download("example==1.0", FILE) == b"at home"


@pytest.mark.parametrize("content", ["{", "[]", '{"files": [{"url": 3}]}'])
def test_an_index_that_answers_with_bad_json_is_named(index, tmp_path, monkeypatch, content):
    (tmp_path / "simple/example/index.html").write_text(content)
    monkeypatch.setattr(Handler, "guess_type", lambda *arguments: "application/vnd.pypi.simple.v1+json")
    monkeypatch.setenv("PIP_INDEX_URL", index())
    with pytest.raises(DownloadError, match=r"127\.0\.0\.1"):
        download("example==1.0", FILE)


@pytest.mark.parametrize(
    ("file", "content", "named"),
    [
        ("pyproject.toml", "[tool.uv", "pyproject.toml"),
        ("uv.toml", "index = 3", "uv.toml"),
        ("uv.toml", '[[index]]\nname = "mine"', "uv.toml"),
        ("pip.conf", "index-url", "pip.conf"),
        ("pip.conf", "[global]\nretries = many", "retries"),
    ],
)
def test_malformed_settings_are_named(index, tmp_path, monkeypatch, file, content, named):
    index()
    (tmp_path / file).write_text(content)
    monkeypatch.setenv("UV_NO_CONFIG", "")
    monkeypatch.setenv("PIP_CONFIG_FILE", "pip.conf")
    with pytest.raises(UserError, match=named):
        download("example==1.0", FILE)
