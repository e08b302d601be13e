"""A knapsack that is mostly zeros is held as sparse rows, and looks like any other to its user."""

import json
import random

import h5py
import numpy as np
import pytest

QUICK = ("--work", 1, "--threads", 1, "--method", "tabu")


def drawn(n, m, largest=300):
    """Profits, and rows as {item: weight}. The first row is empty, and the second has the ends."""
    draw = random.Random(n)
    rows = [{}, {0: largest, n - 1: 1}]
    for _ in range(m - 2):
        first = draw.randrange(n - 3)
        items = {first, first + draw.randint(1, 3), *draw.sample(range(n), draw.randint(0, 3))}
        rows.append({item: draw.randint(1, largest) for item in sorted(items)})
    return [draw.randint(1, 99) for _ in range(n)], rows


def capacity_of(row):
    return max(row.values(), default=0)


def write_lp(path, profits, rows):
    def terms(pairs):
        return "\n".join(f" + {number} x{item}" for item, number in pairs) or " 0 x0"

    lines = ["Maximize", terms(enumerate(profits)), "Subject To"]
    lines += [f"r{i}: {terms(row.items())} <= {capacity_of(row)}" for i, row in enumerate(rows)]
    lines += ["Binaries", *(f"x{item}" for item in range(len(profits))), "End"]
    path.write_text("\n".join(lines))
    return path


def write_table(path, profits, rows):
    """The same model in a format that is always held dense."""
    lines = [["name", "profit", *(f"r{i}" for i in range(len(rows)))]]
    lines += [[f"x{j}", p, *(row.get(j, 0) for row in rows)] for j, p in enumerate(profits)]
    lines += [["capacity", "", *map(capacity_of, rows)]]
    path.write_text("".join(",".join(map(str, line)) + "\n" for line in lines))
    return path


@pytest.fixture
def twins(tmp_path):
    model = drawn(300, 240)
    return write_lp(tmp_path / "m.lp", *model), write_table(tmp_path / "m.csv", *model)


@pytest.mark.parametrize(
    ("n", "m", "largest"), [(700, 400, 300), (131_075, 5, 2**40), (300, 240, 10**21)]
)
def test_the_result_file_has_the_dense_weights(satchel, tmp_path, n, m, largest):
    profits, rows = drawn(n, m, largest)
    path = write_lp(tmp_path / "m.lp", profits, rows)
    satchel.solve(path, *QUICK, "--output", "r.h5")
    expected = np.zeros((m, n), object)
    for index, row in enumerate(rows):
        expected[index, list(row)] = list(row.values())
    with h5py.File(tmp_path / "r.h5") as file:
        instance = file["instances/0"]
        assert file.attrs["format_version"] == 1
        assert "row_starts" not in instance
        weights = instance["weights"]
        assert weights.id.get_storage_size() < weights.nbytes / 30
        assert (weights[:] == expected.astype(weights.dtype)).all()
        if largest > 2**63:
            assert (instance["weights_exact"][:] == expected.astype(bytes)).all()
        assert len(instance["nonzeros/row_items"]) == sum(map(len, rows))
    satchel.solve(path, *QUICK, "--output", "r.h5", "--resume")


@pytest.mark.parametrize("to", ["json", "lp", "mps", "csv", "orlib"])
def test_exports_are_those_of_dense_rows(satchel, twins, to):
    sparse, dense = (satchel.run("convert", path, "-", "--to", to).stdout for path in twins)
    assert sparse == dense


def test_checks_and_refusals_are_those_of_dense_rows(satchel, twins, tmp_path):
    (tmp_path / "x.json").write_text(json.dumps({"x": [1] * 300}))
    sparse, dense = (satchel.run("check", path, "x.json", status=1).stdout for path in twins)
    assert sparse == dense
    for options, cause in [
        (("--force-in", "x0,x299"), "the forced items do not fit row r1"),
        (("--copies", "unlimited"), "could be taken without end"),
    ]:
        assert all(cause in satchel.refusal("solve", path, *options) for path in twins)


@pytest.mark.parametrize("order", [1, -1])
def test_a_run_resumes_whichever_way_its_rows_were_held(satchel, twins, order):
    first, second = twins[::order]
    [before] = satchel.solve(first, *QUICK, "--output", "r.h5")
    [after] = satchel.solve(second, *QUICK, "--output", "r.h5", "--resume")
    assert after["x"] == before["x"]
    profits, rows = drawn(300, 240)
    rows[1][7] = 1
    write_lp(twins[0], profits, rows)
    assert "in the weights" in satchel.refusal("solve", twins[0], "--output", "r.h5", "--resume")


def test_only_sparse_rows_may_pass_the_limit_on_dense_ones(satchel, tmp_path):
    rows = [{i % 7: 1, 7 + i % 5: 1} for i in range(100_001)]
    path = write_lp(tmp_path / "m.lp", [1] * 12, rows)
    (tmp_path / "x.txt").write_text("x0 x6")
    assert "100001 of 100001 rows are within" in satchel.run("check", path, "x.txt").stdout
    assert "more than 100000 rows" in satchel.refusal("convert", path, "m.csv")
