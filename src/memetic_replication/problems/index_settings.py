"""The package indexes and network settings that the user has set up for pip or for uv."""

import configparser
import os
import re
import sys
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import platformdirs

from memetic_replication.errors import UserError


@dataclass(frozen=True)
class IndexSettings:
    """Each field is the option of pip that has its name. An empty text means that it is not set."""

    index_url: str
    extra_index_urls: list[str]
    find_links: list[str]
    no_index: bool
    trusted_hosts: list[str]
    proxy: str
    cert: str
    client_cert: str
    retries: int
    timeout: float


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
    for path in [*system, *own, Path(sys.prefix, "pip.conf"), Path(chosen)]:
        try:
            parser.read(path, "utf-8")
        except (configparser.Error, UnicodeError) as error:
            raise UserError(f"{path} is not a valid file of pip's settings: {error}") from None
    sections = [section for section in ("global", "install", "download") if parser.has_section(section)]
    return {key.replace("_", "-"): value for section in sections for key, value in parser.items(section)}


def _in_the_words_of_pip(content: dict[str, Any]) -> dict[str, str]:
    """Of one of uv's files. An index marked `explicit` serves only the packages that name it."""
    content = content | content.get("pip", {})
    listed = [index for index in content.get("index", []) if not index.get("explicit")]
    defaults = [index["url"] for index in listed if index.get("default")]
    extras = [index["url"] for index in listed if not index.get("default")]
    return {
        "index-url": (defaults[0] if defaults else content.get("index-url", "")).strip(),
        "extra-index-url": " ".join([*extras, *content.get("extra-index-url", [])]),
        "find-links": " ".join(content.get("find-links", [])),
        "no-index": str(content.get("no-index", "")),
        "trusted-host": " ".join(content.get("allow-insecure-host", [])),
    }


def _uv_files() -> Iterator[dict[str, str]]:
    """The system's, the user's and the working directory's. Unlike uv, we search no parent folder."""
    if os.environ.get("UV_NO_CONFIG"):
        return
    paths = [*(folder / "uv.toml" for folder in _config_folders("uv")), Path("pyproject.toml"), Path("uv.toml")]
    if chosen := os.environ.get("UV_CONFIG_FILE"):
        paths = [Path(chosen)]
    for path in filter(Path.is_file, paths):
        try:
            content = tomllib.loads(path.read_text("utf-8"))
            if path.name == "pyproject.toml":
                content = content.get("tool", {}).get("uv", {})
            yield _in_the_words_of_pip(content)
        except (ValueError, TypeError, KeyError, AttributeError) as error:
            raise UserError(f"cannot read uv's settings in {path}: {error}. Mend it, or set UV_NO_CONFIG=1") from None


def _uv_variables() -> dict[str, str]:
    """uv's environment variables, in pip's words."""
    variable = os.environ.get
    extras = variable("UV_EXTRA_INDEX_URL", "").split()
    for index in variable("UV_INDEX", "").split():
        name, _, url = index.partition("=")  # it is URL or NAME=URL
        extras.append(index if "://" in name else url)
    return {
        "index-url": variable("UV_DEFAULT_INDEX") or variable("UV_INDEX_URL", ""),
        "extra-index-url": " ".join(extras),
        "find-links": variable("UV_FIND_LINKS", "").replace(",", " "),
        "trusted-host": variable("UV_INSECURE_HOST", ""),
    }


def _pip_variables() -> dict[str, str]:
    own = {name.removeprefix("PIP_"): value for name, value in os.environ.items() if name.startswith("PIP_")}
    return {name.lower().replace("_", "-"): value for name, value in own.items()}


def _number(setting: str, text: str) -> float:
    if not re.fullmatch(r"\d+(\.\d*)?", text):
        raise UserError(f"pip's setting {setting} is {text!r}, and must be a number from 0 up")
    return float(text)


def read_index_settings() -> IndexSettings:
    """For each setting, variables win over files, and pip's over uv's."""
    layers = [*_uv_files(), _pip_files(), _uv_variables(), _pip_variables()]
    found = {key: value.strip() for layer in layers for key, value in layer.items() if value.strip()}
    return IndexSettings(
        index_url=found.get("index-url", ""),
        extra_index_urls=found.get("extra-index-url", "").split(),
        find_links=found.get("find-links", "").split(),
        no_index=found.get("no-index", "").lower() in ("1", "y", "yes", "t", "true", "on"),
        trusted_hosts=found.get("trusted-host", "").split(),
        proxy=found.get("proxy", ""),
        cert=found.get("cert", ""),
        client_cert=found.get("client-cert", ""),
        retries=int(_number("retries", found.get("retries", "5"))),
        timeout=_number("timeout", found.get("timeout") or found.get("default-timeout") or "60"),
    )
