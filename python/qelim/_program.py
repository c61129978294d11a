"""Where the program `qelim` is."""
import os
import shutil
from importlib import metadata
from pathlib import Path

from .errors import Error


def program() -> str:
    """The one that belongs to the library in use, if that can be told."""
    try:
        installed = [Path(file.locate()) for file in metadata.files("qelim") or [] if file.name == "qelim"]
    except metadata.PackageNotFoundError:
        installed = []
    library = os.environ.get("QELIM_LIBRARY")
    beside = [Path(library).with_name("qelim")] if library else []
    found = next((str(path.resolve()) for path in beside + installed if path.is_file()), shutil.which("qelim"))
    if not found:
        raise Error("cannot find the program qelim")
    return found
