"""The command line against the stock papermill and nbconvert commands, and against itself."""

import shutil
import sys
import tempfile
from pathlib import Path

from measuring import Row, against, medians, run, watched

from mechcore.paths import NOTEBOOKS

BIN = Path(sys.executable).parent
MECHCORE = BIN / "mechcore"
FIVE = ("cassava_slicer", "rattan_splitter", "wire_coiler", "wood_chipper", "rubber_cutter")


def rows():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        yield from _five_machines(folder)
        yield from _variants(folder)
    ours, bare = medians(15, lambda: run(MECHCORE, "--help"), lambda: run(sys.executable, "-c", "pass"))
    yield Row("`mechcore --help` over `python -c pass`", against(ours, bare), ours / bare, "×", at_most=10)


def _five_machines(folder):
    def stock():
        for machine in FIVE:
            executed = folder / f"{machine}.ipynb"
            run(BIN / "papermill", NOTEBOOKS / executed.name, executed)
            run(BIN / "jupyter", "nbconvert", "--to", "html", "--no-input", executed)

    def build(formats, fresh=True):
        shutil.rmtree(folder / "out", ignore_errors=True) if fresh else None
        run(MECHCORE, "build", *FIVE, "--to", formats, "--out", folder / "out")

    build("html,pdf,docx")  # fills the caches of Python, pint and matplotlib, for both sides
    theirs, html, unchanged = medians(3, stock, lambda: build("html"), lambda: build("html", fresh=False))
    yield Row(
        "five machines to HTML, speed-up over the stock commands", against(html, theirs), theirs / html, "×", at_least=3
    )
    yield Row("the same with nothing changed", against(unchanged, theirs), theirs / unchanged, "×", at_least=50)
    html, everything = medians(5, lambda: build("html"), lambda: build("html,pdf,docx"))
    yield Row("HTML, PDF and Word over HTML alone", against(everything, html), everything / html, "×", at_most=1.3)
    _, memory = watched(MECHCORE, "build", *FIVE, "--to", "html,pdf,docx", "--out", folder / "watched")
    yield Row("largest process, five machines in all formats", "", memory, " MB", at_most=500)


def _variants(folder):
    measured = []
    for count in (10, 100):
        table = folder / f"{count}.csv"
        table.write_text("name,root_diameter\n" + "".join(f"v{n},{20 + n / 2} mm\n" for n in range(count)))
        measured.append(
            watched(MECHCORE, "build", FIVE[0], "--variants", table, "--to", "html", "--out", folder / str(count))
        )
    (few, few_memory), (many, many_memory) = measured
    yield Row("100 variants over 10, time", against(many, few), many / few, "×", at_most=10)
    memories = f"{many_memory:.0f} MB against {few_memory:.0f} MB"
    yield Row("100 variants over 10, largest process", memories, many_memory / few_memory, "×", at_most=1.2)
