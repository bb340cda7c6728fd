from pathlib import Path

import pandas as pd
import pytest
from machines import execute, executed, run, value, words

from mechcore import InputError
from mechcore.studies.trials import statistics


def test_the_interval_is_students():
    found = statistics(pd.Series([53, 49, 53, 51, 52, None]))
    # t for 4 degrees of freedom is 2.776 in any table.
    assert (found.count, found.mean, found.deviation, found.margin) == pytest.approx(
        (5, 51.6, 1.6733, 2.776 * 1.6733 / 5**0.5), 1e-3
    )


def test_one_trial_has_no_spread():
    assert statistics(pd.Series([3.0])).deviation is None
    assert "A single trial has no spread" in words(executed("wood_chipper"))


def test_an_empty_cell_is_reported_and_is_no_zero(tmp_path):
    (tmp_path / "t.csv").write_text("trial,time [min],mass [kg]\n1,10,5\n2,,50\n3,30,10\n")
    parameters = {"trials_file": str(tmp_path / "t.csv")}
    assert value(run("wood_chipper", **parameters).results(), "measured_rate", "kg/min") == pytest.approx(15 / 40)
    assert "row 3 (Time)" in words(execute("wood_chipper", **parameters))


def test_results_follow_the_files_groups_and_headings(tmp_path):
    (tmp_path / "t.csv").write_text("ukuran [mm],zeit [s],mass [g]\n12.5,36,100\n20,36,300\n20,36,500\n")
    results = run(
        "wire_coiler", trials_file=str(tmp_path / "t.csv"), trial_columns={"mandrel": "ukuran", "time": "zeit"}
    ).results()
    rates = [value(results, name, "kg/h") for name in ("rate_12.5mm", "rate_20mm", "measured_rate")]
    assert rates == pytest.approx([10, 40, 25]) and "rate_14mm" not in results["results"]


def test_every_form_of_the_wire_coilers_trials_gives_its_results():
    forms = [path for path in Path(__file__).parent.parent.glob("inputs/**/same/*") if path.is_file()]
    assert len(forms) == 6
    expected = run("wire_coiler").results()
    for path in forms:
        results = run("wire_coiler", trials_file=str(path)).results()
        assert results["audit"] == expected["audit"], path.name
        assert value(results, "rate_16mm", "kg/h") == pytest.approx(23.881, 1e-4)


def test_a_long_table_is_summarised(tmp_path):
    (tmp_path / "t.csv").write_text(
        "time [s],mass [g]\n" + "".join(f"{30 + n % 7},{200 + n % 11}\n" for n in range(3000))
    )
    text = words(execute("wood_chipper", trials_file=str(tmp_path / "t.csv")))
    assert "the first 60 of 3000" in text and "even sample" in text


def test_the_strongest_specimen_is_by_stress_and_not_by_force(tmp_path):
    (tmp_path / "t.csv").write_text("diameter [mm],force [N]\n60,400\n30,200\n")
    assert value(
        run("cassava_slicer", trials_file=str(tmp_path / "t.csv")).results(), "cutting_force", "N"
    ) == pytest.approx(200)


def test_variants_are_scored_only_where_scores_are_given():
    assert "variant_1_score" not in run("rubber_cutter").results()["results"]
    scores = [
        {"criterion": "cost", "weight": 3, "marks": [1, 4, 2, 0]},
        {"criterion": "safety", "weight": 1, "marks": [5, 0, 2, 4]},
    ]
    results = run("rubber_cutter", scores=scores).results()
    assert [value(results, f"variant_{n}_score", "") for n in (1, 2, 3, 4)] == [2, 3, 2, 1]
    with pytest.raises(InputError, match="needs 4 marks"):
        run("rubber_cutter", scores=[{"criterion": "cost", "weight": 1, "marks": [1]}])


@pytest.mark.parametrize(("variant", "message"), [("[3]", "line 4: variant 1 must pick"), ("[x]", "a concept needs")])
def test_a_faulty_concept_is_refused(tmp_path, variant, message):
    functions = "{Frame: {job: carry, needs: strength, solutions: [a, b]}}"
    text = f"requirements: [cheap]\nsub_functions: {functions}\nvariants:\n  1: {variant}\n"
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(InputError, match=message):
        run("rubber_cutter", concept_file=str(tmp_path / "c.yaml"))
