"""Downloads a file from the package indexes that the user has set up for pip or for uv."""

import configparser
import os
import ssl
import sys
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast

import platformdirs


@dataclass
class Indexes:
    index: str = ""  # empty for the default one
    extra: list[str] = field(default_factory=list)
    find_links: list[str] = field(default_factory=list)
    trusted_hosts: list[str] = field(default_factory=list)
    cert: str = ""


def _config_folders(tool: str) -> list[Path]:
    """The system's, then the user's: later ones win."""
    system = [Path(folder, tool) for folder in os.environ.get("XDG_CONFIG_DIRS", "/etc/xdg").split(os.pathsep)]
    user = Path(os.environ.get("XDG_CONFIG_HOME") or "~/.config", tool).expanduser()
    return [*system, Path("/etc" if tool == "pip" else f"/etc/{tool}"), platformdirs.user_config_path(tool), user]


def _pip_files() -> dict[str, str]:
    chosen = os.environ.get("PIP_CONFIG_FILE", "")
    if chosen == os.devnull:
        return {}
    *system, native, user = (folder / "pip.conf" for folder in _config_folders("pip"))
    own = [] if Path(chosen).is_file() else [Path("~/.pip/pip.conf").expanduser(), native, user]
    parser = configparser.RawConfigParser(strict=False)
    parser.read([*system, *own, Path(sys.prefix, "pip.conf"), chosen], "utf-8")
    sections = [section for section in ("global", "install", "download") if parser.has_section(section)]
    return {key.replace("_", "-"): value for section in sections for key, value in parser.items(section)}


def _uv_files() -> Iterator[dict[str, str]]:
    """In pip's words."""
    paths = [*(folder / "uv.toml" for folder in _config_folders("uv")), Path("pyproject.toml"), Path("uv.toml")]
    paths = [Path(os.environ["UV_CONFIG_FILE"])] if os.environ.get("UV_CONFIG_FILE") else paths
    for path in (path for path in paths if path.is_file() and not os.environ.get("UV_NO_CONFIG")):
        content = tomllib.loads(path.read_text("utf-8"))
        content = content.get("tool", {}).get("uv", {}) if path.name == "pyproject.toml" else content
        content |= content.get("pip", {})
        listed = [index for index in content.get("index", []) if not index.get("explicit")]
        yield {
            "index-url": next((index["url"] for index in listed if index.get("default")), content.get("index-url", "")),
            "extra-index-url": " ".join(
                [*(i["url"] for i in listed if not i.get("default")), *content.get("extra-index-url", [])]
            ),
            "find-links": " ".join(content.get("find-links", [])),
            "trusted-host": " ".join(content.get("allow-insecure-host", [])),
        }


def _variables() -> Iterator[dict[str, str]]:
    variable = os.environ.get
    named = [
        index.partition("=")[2] if "://" not in index.partition("=")[0] else index
        for index in variable("UV_INDEX", "").split()
    ]
    yield {
        "index-url": variable("UV_DEFAULT_INDEX") or variable("UV_INDEX_URL", ""),
        "extra-index-url": " ".join([*named, variable("UV_EXTRA_INDEX_URL", "")]),
        "find-links": variable("UV_FIND_LINKS", "").replace(",", " "),
        "trusted-host": variable("UV_INSECURE_HOST", ""),
    }
    yield {name[4:].lower().replace("_", "-"): value for name, value in os.environ.items() if name.startswith("PIP_")}


def configured_indexes() -> Indexes:
    """For each setting, variables win over files, and pip's over uv's."""
    layers = [*_uv_files(), _pip_files(), *_variables()]
    found = {key: value.strip() for layer in layers for key, value in layer.items() if value.strip()}
    extra, links, hosts = (found.get(key, "").split() for key in ("extra-index-url", "find-links", "trusted-host"))
    return Indexes(found.get("index-url", ""), extra, links, hosts, os.path.expanduser(found.get("cert", "")))  # noqa: PTH111


def download(requirement: str, filename: str) -> bytes:
    """From the first source that has the file. Raises `LookupError` if none does, and the client's own errors."""
    from unearth import PackageFinder  # slow to import, and needed once
    from unearth.fetchers import PyPIClient

    indexes = configured_indexes()
    failure: Exception = LookupError(filename)
    verify = ssl.create_default_context(cafile=indexes.cert) if indexes.cert else True
    sources: list[Any] = [{"find_links": [link]} for link in indexes.find_links] + [
        {"index_urls": [url]} for url in indexes.extra
    ]
    sources.append({"index_urls": [indexes.index] if indexes.index else []})
    with PyPIClient(trusted_hosts=indexes.trusted_hosts, verify=verify, follow_redirects=True, timeout=60) as session:
        for source in sources:
            try:
                for package in PackageFinder(cast(Any, session), ignore_compatibility=True, **source).find_matches(
                    requirement
                ):
                    if package.link.filename == filename:
                        return bytes(session.get(package.link.normalized).raise_for_status().content)
            except Exception as error:  # the client's errors share no base class; another source may still answer
                failure = error
    raise failure
