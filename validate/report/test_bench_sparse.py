"""The benchmarks of sparse problems: their readers, their checks and their summaries."""

import contextlib
import json
import shlex
from dataclasses import replace
from decimal import Decimal
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest

from validate.bench.__main__ import main
from validate.bench.bench import Bench
from validate.bench.catalogue import Entry
from validate.bench.families import sparse_families
from validate.bench.instance import FalseAnswerError
from validate.bench.layouts import LAYOUTS
from validate.bench.peers import PACKAGES, Library
from validate.bench.process import BenchError
from validate.bench.result import EarlierPeers, Journal, Result
from validate.bench.shuffled import write_shuffled
from validate.bench.suites.comparison import standing
from validate.bench.suites.figures import Trial
from validate.bench.suites.roles import roles_tables
from validate.bench.suites.scale import scale, scale_figures, seconds_to_good

HIFI = " 3 1 7 \n\n5 6 8\n3 4 4\n 1 2\n"
AMPL = (
    "param n := 3;\nparam c := 7\nparam : V : p w :=\n 0\t5\t3\n 1\t6\t4\n 2\t8\t4\n;\n\n"
    "set E :=\n 0\t1\n;\n"
)
CATS = "%% a comment\ngoods 3\nbids 3\ndummy 1\n\n0\t1.25\t0\t3\t#\n1 2 1 3 #\n2 0.5 0 # % last\n"
BAGS = "2\n2\n3\n5\n3\t7\n4\t9\n"
# Minimise 1.5a - 0.02b, where 2 <= a + b <= 3, 0.5a - b >= -2.5, a is 0 or 1, and b is 1 to 3.
MPS = """* a comment
NAME tiny
ROWS
 L  both
 N  cost
 G  lead
COLUMNS
    M  'MARKER'  'INTORG'
    a  cost  1.5  both  1
    a  lead  .5
    b  cost  -2e-2  both  1
    b  lead  -1
    M  'MARKER'  'INTEND'
RHS
    RHS  both  3  lead  -2.5
RANGES
    RNG  both  1
BOUNDS
 UP BND  a  1
 LI BND  b  1
 UP BND  b  3
ENDATA
"""
CONFLICT_VALUES = {"000": 0, "100": 5, "010": 6, "001": 8, "101": 13}
# A layout, a file, and the value of each feasible vector.
TINY = [
    ("conflicts", HIFI, CONFLICT_VALUES),
    ("conflicts", AMPL, CONFLICT_VALUES),
    ("auctions", CATS, {"000": 0, "100": "1.25", "010": 2, "001": "0.5", "011": "2.5"}),
    ("multiple", BAGS, {"0000": 0, "1000": 7, "0100": 7, "0001": 9, "1001": 16}),
    ("mps", MPS, {"02": "0.04", "11": "-1.48", "12": "-1.46"}),
]


def read(layout, text, folder):
    (folder / "tiny").write_text(text)
    return LAYOUTS[layout](folder / "tiny")


@pytest.fixture(params=TINY, ids=[layout for layout, *_ in TINY])
def tiny(request, tmp_path):
    layout, text, values = request.param
    exact = {tuple(map(int, digits)): Decimal(value) for digits, value in values.items()}
    return read(layout, text, tmp_path), exact


def test_exactly_the_feasible_vectors_have_a_value(tiny):
    instance, values = tiny
    for x in product(range(-1, 5), repeat=len(instance.profits)):
        if x in values:
            assert instance.value(x) == values[x]
        else:
            with pytest.raises(FalseAnswerError):
                instance.value(x)


@pytest.mark.parametrize(
    ("layout", "text"),
    [
        ("conflicts", HIFI.replace("1 2\n", "0 2\n")),
        ("conflicts", HIFI + "2 3\n"),
        ("conflicts", AMPL.replace(" 2\t8\t4\n", "")),
        ("auctions", CATS.replace("dummy 1", "dummy 0")),
        ("auctions", CATS.replace("bids 3", "bids 2")),
        ("auctions", CATS.replace("0 # % last", "0")),
        ("multiple", BAGS + "1 1\n"),
        ("mps", MPS.replace("INTORG", "INTEND")),
        ("mps", MPS.replace(" LI ", " SC ")),
        ("mps", MPS.replace("RANGES", "    RHS  cost  1\nRANGES")),
        ("mps", MPS.replace("ENDATA", "")),
    ],
)
def test_no_part_of_a_file_is_passed_over(layout, text, tmp_path):
    with pytest.raises(BenchError):
        read(layout, text, tmp_path)


def test_the_rescaled_file_has_the_same_solutions(tiny, solver, tmp_path):
    instance, values = tiny
    columns = write_shuffled(instance, tmp_path / "a.lp", 3, False, rescale=True)
    write_shuffled(instance, tmp_path / "b.lp", 3, False)
    assert (tmp_path / "a.lp").read_text() != (tmp_path / "b.lp").read_text()
    solver.call("convert", tmp_path / "a.lp", tmp_path / "a.mps")
    again = LAYOUTS["mps"](tmp_path / "a.mps")
    found = {}
    for x in product(range(5), repeat=len(columns)):
        with contextlib.suppress(FalseAnswerError):
            found[tuple(x[column] for column in columns)] = again.value(x)
    assert found == values


def test_the_bags_must_hold_what_is_taken(tmp_path):
    bags = read("multiple", "2\n3\n9\n9\n1 1\n1 1\n1 1\n", tmp_path)
    true = {"x": [1, 0, 1], "bag": [[0, 0, 1], [1, 0, 0]]}
    assert bags.counts(true) == [0, 1, 0, 0, 1, 0]
    assert bags.solution(bags.counts(true)) == true
    for claim in ({"x": [1, 1, 1]}, {"bag": [[1, 0, 1]]}, {"bag": None}):
        with pytest.raises(FalseAnswerError):
            bags.counts(true | claim)


@pytest.mark.parametrize("name", PACKAGES)
def test_each_installed_peer_takes_quantities(name, tmp_path):
    if find_spec(PACKAGES[name]) is None:
        pytest.skip(f"{PACKAGES[name]} is not installed")
    result = Library(name).solve(read("mps", MPS, tmp_path), 60, 1, tmp_path)
    assert (result.value, result.optimal) == (Decimal("0.04"), True)


STAND_IN = """#!/bin/sh
[ "$1" = solve ] || exec {program} "$@"
echo "$@" > "$0.words"
{script}
"""


@pytest.fixture
def bench(solver, tmp_path, monkeypatch, capsys):
    """Runs a suite on one listed file, with a script for the solver. Gives what it printed."""
    monkeypatch.setenv("SATCHEL_DATA", str(tmp_path))
    (tmp_path / "best-known.csv").touch()

    def run_suite(words, file, text, listed, claim, source=""):
        (tmp_path / "relatives" / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "relatives" / file).write_text(text)
        layout = file.split("/")[0]
        ending = "1,min" if layout == "miplib" else "0,max"
        (tmp_path / "relatives/best-known.csv").write_text(
            "set,file,index,name,n,m,best_known,proven_optimal,sense,source\n"
            f"{layout},{file},0,C3/tiny,2,2,{listed},{ending},{source}\n"
        )
        usual = {"status": "feasible", "seconds": 4, "seconds_to_best": 3}
        script = claim if isinstance(claim, str) else f"echo '{json.dumps(usual | claim)}'"
        program = tmp_path / "satchel"
        program.write_text(STAND_IN.format(program=shlex.quote(str(solver.binary)), script=script))
        program.chmod(0o755)
        places = ["--satchel", program, "--raw", tmp_path / "raw", "--records", tmp_path / "kept"]
        status = main([*words.split(), "--ranks", "1", *map(str, places)])
        return status, " ".join(capsys.readouterr().out.replace("|", " ").split())

    return run_suite


def test_one_run_shows_both_how_soon_it_reached_and_proved(bench, tmp_path):
    file, words = "conflicts/bettinelli/C3/tiny", tmp_path / "satchel.words"
    best = {"value": 13, "bound": 13, "status": "optimal", "x": [1, 0, 1]}
    assert "bettinelli 1 1 1 0 1 0 0 3 3 0 4 " in bench("conflicts", file, AMPL, 13, best)[1]
    assert "--time-limit 60 " in words.read_text()
    soon = best | {"seconds_to_best": 2}
    assert " 2 2 1 4 " in bench("conflicts --time-limit 7", file, AMPL, 13, soon)[1]
    assert "--time-limit 7 " in words.read_text()


@pytest.mark.parametrize(
    ("listed", "figures", "is_kept"),
    [
        ("72724.6172", "1 0 1 0 0", False),
        ("72724.6250", "1 0 1 0 0", False),
        ("72724.6080", "1 1 1 -1.38e-05", True),
    ],
)
def test_an_auctions_listed_value_is_rounded(bench, tmp_path, listed, figures, is_kept):
    text = "goods 1\nbids 1\ndummy 0\n0 72724.618 0 #\n"
    best = {"value": 72724.618, "bound": 72724.618, "status": "optimal", "x": [1]}
    status, printed = bench("auctions", "auctions/cats/tiny", text, listed, best)
    assert status == 0 and f"cats 1 1 {figures}" in printed
    assert (tmp_path / "kept/C3-tiny.json").exists() == is_kept
    assert bench("auctions", "auctions/cats/tiny", text, "72724.6280", best)[0] == 1


def test_a_record_says_what_each_bag_holds(bench, tmp_path):
    best = {"value": 16, "bound": 16, "x": [1, 1], "bag": [[1, 0], [0, 1]]}
    assert bench("bags", "multiple/FK_1/tiny", BAGS, 15, best)[0] == 0
    assert json.loads((tmp_path / "kept/C3-tiny.json").read_text())["bag"] == best["bag"]
    assert bench("bags", "multiple/FK_1/tiny", BAGS, 16, best | {"bag": [[0, 1], [1, 0]]})[0] == 1


OPTIMUM = {"value": 0.04, "bound": 0.04, "status": "optimal", "x": [0, 2]}
WORSE = {"value": -1.46, "bound": 1, "x": [1, 2]}
INFEASIBLE = {"value": None, "bound": None, "status": "infeasible", "x": None}


@pytest.mark.parametrize(
    ("listed", "claim", "outcome"),
    [
        ("-0.04", OPTIMUM, "proved"),
        ("-0.040001", OPTIMUM, "proved"),
        ("-0.04", OPTIMUM | {"bound": 1, "status": "feasible"}, "reached"),
        ("-0.04", WORSE, "feasible"),
        ("", INFEASIBLE, "proved"),
        ("-0.04", 'echo "satchel: $2: item b is unbounded" >&2; exit 2', "refused"),
        ("-0.04", 'echo "satchel: unknown option" >&2; exit 2', "FAILED"),
        ("-0.04", 'echo "satchel: $2: out of memory" >&2; exit 1', "FAILED"),
        ("-0.03", OPTIMUM, "FAILED"),
        ("-0.04", WORSE | {"bound": 0}, "FAILED"),
        ("-0.04", WORSE | {"bound": -1.46, "status": "optimal"}, "FAILED"),
        ("-0.04", INFEASIBLE, "FAILED"),
        ("", OPTIMUM, "FAILED"),
    ],
)
def test_each_outcome_on_miplib(bench, listed, claim, outcome):
    source = "solu" if listed else "solu: infeasible"
    status, printed = bench("miplib", "miplib/other/tiny.mps", MPS, listed, claim, source)
    row = printed.partition("C3/tiny")[2].split()
    assert (status, row[3]) == (int(outcome == "FAILED"), outcome)


def test_standings_are_against_the_best_peer():
    rows = [[5, 4, None], [5, 4, 5], [5, 6, 4], [None, -9, None], [-9, None, None]]
    exact = [[None if value is None else Decimal(value) for value in row] for row in rows]
    assert list(map(standing, exact)) == ["ahead", "level", "behind", "behind", "ahead"]


def test_earlier_runs_of_the_peers_are_of_the_same_numbers_and_time(tmp_path):
    history = [(0.5, Decimal(7)), (3.0, Decimal(9))]
    whole = Result(Decimal(9), optimal=True, seconds=4, history=history)
    run = {"instance": "a", "solver": "scip", "time_limit": 10, "digest": "1f"}
    Journal(tmp_path / "raw", resume=False).result(run, lambda: whole)
    earlier = EarlierPeers(tmp_path / "raw")
    assert earlier.result("a", "1f", "scip", 10) == earlier.result("a", "1f", "scip", 5) == whole
    assert earlier.result("a", "1f", "scip", 1) == Result(7, seconds=1, history=history[:1])
    for wanted in (("a", "2e", "scip", 10), ("a", "1f", "highs", 10), ("a", "1f", "scip", 11)):
        with pytest.raises(BenchError, match="has no run"):
            earlier.result(*wanted)


def test_a_role_is_compared_with_auto_on_what_it_takes():
    def trial(family, **values):
        results = {
            method: Result(refusal="no") if value == "refused" else Result(value and Decimal(value))
            for method, value in values.items()
        }
        return Trial(Entry("mps", family, family, Path(family)), results)

    done = [
        trial("a", auto=100, tabu=90, grasp="refused", anneal="refused", exact=None),
        trial("b", auto=98, tabu=100, grasp=99, anneal="refused", exact=98),
    ]
    lines = [" ".join(line.replace("|", " ").split()) for line in roles_tables(done).splitlines()]
    assert lines[2:4] == ["a 0 10 refused refused 100", "b 2 0 1 refused 2"]
    assert lines[7:11] == [
        "tabu 2 0 5 1 ahead",
        "grasp 1 1 1 2 behind",
        "anneal 0 2 - - -",
        "exact 2 0 51 1 ahead",
    ]


def test_the_time_to_a_good_answer_includes_reading_and_storing():
    assert seconds_to_good([(0.1, 900), (0.2, 989), (0.3, 990), (4, 1000)]) == 0.3
    assert seconds_to_good([(0.1, -1011), (0.2, -1010), (4, -1000)]) == 0.2
    figures = {"peak_mib": 100, "wall_seconds": 6, "seconds_to_good": 0.25}
    result = Result(seconds=5.25, figures=figures)
    assert scale_figures(result, 500_000, 5) == [100, 209.7152, 0.75, 1, 2, 0.25, 1]


@pytest.fixture
def brief(solver, tmp_path):
    """The real program, with a moment for each run."""
    journal = Journal(tmp_path / "raw", resume=False)
    return Bench(solver, 0.01, 0.01, [], None, [], tmp_path, journal, tmp_path)


def test_the_generated_families_are_read_as_satchel_reads_them(brief):
    """A difference in the numbers, the order or the sense would make an answer false."""
    results = {entry.digest: brief.solve(entry) for entry in sparse_families(brief)}
    assert (len(results), brief.faults) == (12, [])


def test_the_scale_is_measured_on_a_real_run(brief):
    row = scale(replace(brief, only=["conflicts-1000"])).splitlines()[2].replace("|", " ").split()
    assert row[:3] == ["conflicts-1000-s9001", "1,000", "51,000"]
    assert 0 < float(row[5]) <= float(row[6])
