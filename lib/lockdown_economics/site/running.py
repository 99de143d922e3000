"""Run notebooks side by side, each in its own folder and on this Python."""

import asyncio
import os
import sys
import tempfile
import time
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path

import zmq
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from . import BuildError
from .kernels import ThisPython, isolate
from .notebooks import code_cells, error_in, tags

CORES = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def call(module: str, function: str, *arguments: str) -> str:
    """Code that calls a function of this package, and leaves no name behind in the kernel."""
    imported = f"__import__('importlib').import_module('{__package__}.{module}')"
    return f"{imported}.{function}(*{arguments!r})"


@asynccontextmanager
async def kernel_for(path: Path, variables: dict[str, str]) -> AsyncIterator[NotebookClient]:
    """nbclient's own context would take Ctrl-C for itself, and stop only one of our kernels."""
    encryption = "auto" if zmq.has("curve") else "disabled"
    manager = AsyncKernelManager(kernel_spec_manager=ThisPython(), transport_encryption=encryption)
    options = {"timeout": 600, "startup_timeout": 300, "record_timing": False}
    client = NotebookClient(new_notebook(), manager, coalesce_streams=True, **options)
    with tempfile.TemporaryFile() as log:
        try:
            await client.async_start_new_kernel(
                cwd=str(path.absolute().parent), env=os.environ | variables, stdout=log, stderr=log
            )
            await client.async_start_new_kernel_client()
            yield client
        except RuntimeError as error:
            log.seek(0)
            last_words = log.read().decode(errors="replace") if "died" in str(error) else ""
            raise BuildError(f"{path}, {error}\n{last_words}".strip()) from None
        finally:
            if client.kc:
                client.kc.stop_channels()
            if manager.has_kernel:
                await manager.shutdown_kernel(now=True)


async def run_cell(client: NotebookClient, cell: NotebookNode, place: str, ours: bool) -> None:
    """Give a cell new outputs. An error or a warning is a `BuildError`."""
    client.nb.cells.append(cell)
    first_line = cell.source.strip().partition("\n")[0]
    try:
        await client.async_execute_cell(cell, len(client.nb.cells) - 1, store_history=not ours)
    except (CellExecutionError, RuntimeError, TimeoutError) as error:
        trace = error_in(cell.outputs, []) or str(error) or repr(error)
    else:  # IPython carries on after an error in drawing an object, or inside a widget
        in_widgets = [output for w in client.comm_objects.values() for output in w.outputs]
        trace = error_in(cell.get("outputs", []), tags(cell)) or error_in(in_widgets, [])
    if trace:
        raise BuildError(f"{place}, failed: {first_line}\n{trace}")
    warnings = "".join(o.text for o in cell.get("outputs", []) if o.get("name") == "stderr")
    if warnings and "remove-stderr" not in tags(cell):
        raise BuildError(f"{place}, gave a warning: {first_line}\n{warnings}")


def run(
    notebooks: dict[Path, NotebookNode],
    finished: Callable[[Path], None],
    before: str = "",
    after: str = "",
    **variables: str,
) -> None:
    """Run each notebook between code of our own, one to a core. A failure or Ctrl-C stops all."""
    # The longest start first, so that the cores finish together. The comparison runs five models.
    waiting = sorted(notebooks, key=lambda p: (p.stem != "comparison", -len(notebooks[p].cells)))

    async def work() -> None:
        while waiting:
            path, start = waiting.pop(0), time.monotonic()
            print(
                f"Running {path} ({len(notebooks) - len(waiting)} of {len(notebooks)})", flush=True
            )
            cells = code_cells(notebooks[path])
            for cell in cells:
                cell.outputs, cell.execution_count = [], None
            # Our own code loads the library, which is a waste for a notebook that does not use it.
            needed = any("lockdown_economics" in cell.source for cell in cells)
            first, last = (new_code_cell(code if needed else "") for code in (before, after))
            session = {"JPY_SESSION_NAME": str(path.absolute())}  # as JupyterLab tells a kernel
            async with kernel_for(path, variables | session) as client:
                await run_cell(client, first, "at the start", ours=True)
                for number, cell in enumerate(notebooks[path].cells, 1):
                    await run_cell(client, cell, f"cell {number}", ours=False)
                await run_cell(client, last, "at the end", ours=True)
            finished(path)
            print(f"   Done {path} in {time.monotonic() - start:.0f} s", flush=True)

    async def on_every_core() -> None:
        workers = [asyncio.create_task(work()) for _ in range(CORES)]
        try:
            for worker in asyncio.as_completed(workers):
                await worker
        finally:
            waiting.clear()  # nbclient can swallow a cancellation that comes as a cell ends
            for worker in workers:
                worker.cancel()
            await asyncio.gather(*workers, return_exceptions=True)

    isolate()
    # ZeroMQ needs this kind of loop, which is not the default on Windows.
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(on_every_core())
