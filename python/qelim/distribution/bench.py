"""`qelim bench` in shards, on workers that share the client's file system."""
from __future__ import annotations

import os
import subprocess
import tempfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from .._context import POLL_SECONDS, Context
from .._program import program
from ..errors import BadInput, Cancelled, Error
from .folder import Folder, digest
from .pools import Pool


def run_shard(is_wanted: Callable[[], bool], folder: str, arguments: list[str], shard: str, earlier: str) -> str:
    """Returns the file of results, in which the program finds the runs that need not be made again."""
    if not os.path.isdir(folder):
        raise Error(f"a worker does not have the folder {folder}; bench needs a shared file system")
    with tempfile.TemporaryDirectory() as scratch:
        results = Path(scratch, "results.jsonl")
        results.write_text(earlier, encoding="utf-8")
        command = [program(), "bench", "--shard", shard, "--results", str(results), *arguments]
        with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                              stderr=subprocess.PIPE, text=True, errors="replace") as process:
            while True:
                try:
                    complaint = process.communicate(timeout=POLL_SECONDS)[1].strip().removeprefix("qelim: ")
                    break
                except subprocess.TimeoutExpired:
                    if not is_wanted():
                        process.terminate()
                        raise Cancelled("cancelled") from None
        # A disagreement has the exit code 1, and is found again by the merge.
        if process.returncode not in (0, 1):
            raise (BadInput if process.returncode == BadInput.exit_code else Error)(complaint or f"shard {shard} was killed")
        return results.read_text(encoding="utf-8")


def bench(context: Context, pool: Pool, arguments: list[str], reports: list[str], shards: int, resume: str | None) -> int:
    """Prints the report, and returns the exit code. `reports` has the options that name its files."""
    with tempfile.TemporaryDirectory() as scratch, closing(pool):
        folder = Folder(resume or scratch)
        files = [folder.path / f"bench-{digest(arguments)}-{k}-of-{shards}.jsonl" for k in range(1, shards + 1)]
        for k, file in enumerate(files, 1):
            earlier = file.read_text(encoding="utf-8") if file.exists() else ""
            pool.submit(file, 0, run_shard, os.getcwd(), arguments, f"{k}/{shards}", earlier)
        while pool.running:
            context.poll(f"{shards - len(pool.running)} of {shards} shards done" if pool.threads() else "waiting for workers")
            file, outcome = pool.next_finished() or (files[0], None)
            if isinstance(outcome, Error):
                raise outcome
            if outcome is not None:
                folder.write(file, outcome)
        context.end_progress()
        filled = [str(file.resolve()) for file in files if file.stat().st_size]
        return subprocess.run([program(), "bench", "--merge", *reports, *filled]).returncode
