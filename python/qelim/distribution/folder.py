"""The folder that keeps a run's finished pieces. A file is named after what was asked, so runs may share one."""
from __future__ import annotations

import dataclasses
import hashlib
import json
import os
import uuid
from pathlib import Path

from .._context import warn
from ..errors import BadInput, Error
from .steps import Settings, Step

FORMAT = 1


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:32]


class Folder:
    def __init__(self, path: str | os.PathLike[str]) -> None:
        if not isinstance(path, (str, os.PathLike)) or path == "":
            raise BadInput(f"resume takes the path of a folder, not {path!r}")
        self.path = Path(path)
        try:
            self.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise BadInput(f"cannot use {self.path} as a folder: {error.strerror}") from None
        if not os.access(self.path, os.W_OK):
            raise BadInput(f"cannot write in the folder {self.path}")

    def write(self, path: Path, text: str) -> None:
        """Whole or not at all, even if the machine stops."""
        draft = self.path / f".{uuid.uuid4().hex}.tmp"
        try:
            with draft.open("x", encoding="utf-8") as file:
                file.write(text)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        except OSError as error:
            raise Error(f"cannot write {path}: {error.strerror}") from None
        finally:
            draft.unlink(missing_ok=True)

    def _file(self, settings: Settings, piece: str) -> Path:
        options = {name: value for name, value in settings.options.items() if name != "threads"}
        return self.path / f"{digest([settings.version, options, piece])}.json"

    def keep(self, settings: Settings, piece: str, step: Step) -> None:
        fields = dataclasses.asdict(step)
        record = {"format": FORMAT, "qelim": settings.version, "piece": piece, "step": fields, "digest": digest(fields)}
        self.write(self._file(settings, piece), json.dumps(record) + "\n")

    def find(self, settings: Settings, piece: str) -> Step | None:
        path = self._file(settings, piece)
        try:
            record = json.loads(path.read_bytes())
            if record["format"] != FORMAT:
                raise Error(f"{path} has format {record['format']}, and this version of qelim reads format {FORMAT}")
            if record["piece"] == piece and record["digest"] == digest(record["step"]):
                return Step(**record["step"])
        except FileNotFoundError:
            return None
        except OSError as error:
            raise Error(f"cannot read {path}: {error.strerror}") from None
        except (ValueError, KeyError, TypeError):
            pass
        warn(f"{path} is damaged, so its piece is done again")
        return None
