"""Telling a table's summary rows from its trials. A mean counted as a trial gives a wrong n that looks right."""

import re
import unicodedata

# No trial is labelled with one of these.
_CERTAIN = (
    r"rata[ -]*rata|rata ?2|rerata|rataan|purata|average|averages|avg|mean|median|(?:sub ?|grand )?totals?|jumlah|jml|"
    r"jlh|sum|summary|ringkasan|st\.? ?dev\w*|std\.? ?dev\w*|standar\w* deviasi|standard (?:deviation|error)|deviasi|"
    r"simpangan|varian\w*|σ|∑|x\u0304"
)
# These may also be a person, a setting or a grade.
_LIKELY = (
    r"min|max|maks|minim\w+|maxim\w+|maksim\w+|std|sd|s\.d|cv|n|count|range|rentang|overall|keseluruhan|"
    r"terkecil|terbesar|tertinggi|terendah|tercepat|terlama|modus|mode"
)
_CERTAIN_LABEL = re.compile(rf"(?<!\w)(?:{_CERTAIN})(?!\w)")
_LIKELY_LABEL = re.compile(rf"\W*(?:nilai )?(?:{_LIKELY})(?!\w)(?P<rest>.*)")


def is_summary_label(text: str, among_numbers: bool = True) -> bool:
    """Whether a cell labels a summary. In a column of text it must be plainer than among numbers.

    >>> is_summary_label("Rata-rata (14 mm)"), is_summary_label("max speed", among_numbers=False)
    (True, False)
    """
    label = " ".join(unicodedata.normalize("NFKC", text[:100]).lower().replace("–", "-").split())
    if (certain := _CERTAIN_LABEL.search(label)) and (among_numbers or not label[: certain.start()].strip("*( ")):
        return True
    likely = _LIKELY_LABEL.match(label)
    return bool(likely and (among_numbers or not re.search(r"\w", likely["rest"])))


class RunningTotals:
    """The sums of the trials so far, in all and since the last summary, to recognise a summary that has no label."""

    def __init__(self) -> None:
        self.overall: dict[int, tuple[int, float]] = {}
        self.group: dict[int, tuple[int, float]] = {}

    def add(self, values: dict[int, float]) -> None:
        for totals in (self.overall, self.group):
            for place, value in values.items():
                count, total = totals.get(place, (0, 0.0))
                totals[place] = (count + 1, total + value)

    def end_group(self) -> None:
        self.group = {}

    def explain(self, values: dict[int, float], steps: dict[int, float], means: bool = True, fewest: int = 2) -> bool:
        """Whether every value is its column's sum, or mean, to within its last digit."""

        def explained(place: int, count: int, total: float) -> bool:
            figures = (total, total / count) if means and count else (total,)
            tolerance = max(steps[place] if means else 0, abs(total) * 1e-12)
            return count >= fewest and any(abs(values[place] - figure) < tolerance for figure in figures)

        return bool(values) and any(
            all(explained(place, *totals.get(place, (0, 0.0))) for place in values)
            for totals in (self.group, self.overall)
        )
