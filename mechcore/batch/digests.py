"""Digests of content. Times of modification are never trusted."""

import hashlib
import json
from functools import cache
from pathlib import Path

from mechcore.paths import DATA, PACKAGE

ABSENT = "absent"


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def digest_of_values(*values: object) -> str:
    return digest(json.dumps(values).encode())


def digest_of_path(path: Path) -> str:
    """The digest of a file's bytes or of a folder's list of names; ABSENT if it cannot be read."""
    try:
        if path.is_dir():
            return digest_of_values(*sorted(entry.name for entry in path.iterdir()))
        if not path.is_file():
            return ABSENT
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, ValueError):
        return ABSENT


@cache
def digest_of_mechcore() -> str:
    """The same for a checkout and for a wheel made from it, on any system."""
    files = {}
    for label, root in ("package", PACKAGE), ("data", DATA):
        for path in root.rglob("*"):
            parts = path.relative_to(root).parts
            is_content = not any(part in ("__pycache__", "bundled") or part.startswith(".") for part in parts)
            if is_content and path.is_file():
                files["/".join((label, *parts))] = digest(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest_of_values(sorted(files.items()))
