"""The errors that mechcore raises on purpose. Each message names its cause."""

from collections.abc import Iterable
from difflib import get_close_matches


class MechcoreError(Exception):
    """Base of all of mechcore's errors."""

    def _render_traceback_(self) -> list[str]:
        # Jupyter shows this in place of a traceback through mechcore's insides.
        return [f"{type(self).__name__}: {self}"]


class InputError(MechcoreError):
    """Input is refused: a value, a file, or a machine that cannot exist. One line for each fault."""


class CalculationError(MechcoreError):
    """A formula or a sheet is used wrongly, as with an operand of the wrong dimension."""


class BuildError(MechcoreError):
    """A notebook could not be executed, or its report could not be written."""


def nearest(word: str, known: Iterable[str]) -> str:
    """The end of a message about a misspelt word: the closest known one, if any is close.

    >>> nearest("moter", ["motor", "belt"])
    "; did you mean 'motor'?"
    """
    by_lower_case = {name.lower(): name for name in known}
    matches = get_close_matches(word.lower()[:100], by_lower_case, n=1)
    return f"; did you mean '{by_lower_case[matches[0]]}'?" if matches else ""
