"""Problems large enough for compressed storage, and for a memory limit to matter."""

import json
import re
import subprocess

import h5py
import numpy as np
import pytest


def write_numbers(path, profits, weights):
    """In the OR-Library layout, with each row half full."""
    m, n = weights.shape
    lines = [[1], [n, m, 0], profits.tolist(), *weights.tolist(), (weights.sum(1) // 2).tolist()]
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    return path


def write_conflicts(path, n, m):
    """Rows of two items each."""
    draw = np.random.default_rng(1)
    pairs = [draw.choice(n, 2, replace=False).tolist() for _ in range(m)]
    profits = " ".join(f"+ {draw.integers(1, 1000)} x{j}" for j in range(n))
    rows = "".join(f" x{a} + x{b} <= 1\n" for a, b in pairs)
    names = " ".join(f"x{j}" for j in range(n))
    path.write_text(f"Maximize\n {profits}\nSubject To\n{rows}Binary\n {names}\nEnd\n")
    return path, pairs


@pytest.mark.parametrize(
    ("n", "m", "density", "greatest"),
    [(1_100_001, 1, 1, 1000), (140_001, 8, 0.5, 2**40), (1501, 701, 0.01, 70_000)],
)
def test_a_large_instance_is_stored_whole_and_resumes(satchel, tmp_path, n, m, density, greatest):
    draw = np.random.default_rng(n)
    profits = draw.integers(-5, 1000, n)
    weights = draw.integers(0, greatest, (m, n)) * (draw.random((m, n)) < density)
    path = write_numbers(tmp_path / "p.txt", profits, weights)
    [run] = satchel.solve(path, "--work", 1, "--output", "r.h5")
    with h5py.File(tmp_path / "r.h5") as file:
        instance = file["instances/0"]
        assert (instance["weights"].dtype, instance["weights"].compression) == (np.int64, "gzip")
        assert np.array_equal(instance["weights"], weights)
        assert np.array_equal(instance["profits"], profits)
        assert np.array_equal(instance["runs/0/x"], run["x"])
    subprocess.run(["h5repack", "-f", "GZIP=4", "r.h5", "again.h5"], cwd=tmp_path, check=True)
    for name in ("r.h5", "again.h5"):
        [resumed] = satchel.solve(path, "--work", 1, "--output", name, "--resume")
        assert resumed["x"] == run["x"]


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_memory_refusal_names_a_limit_that_is_enough(satchel, tmp_path, ranks):
    sparse, pairs = write_conflicts(tmp_path / "p.lp", 1000, 5000)
    path = tmp_path / "p.txt"
    satchel.run("convert", sparse, path)  # only as dense rows does it need much memory
    message = satchel.refusal("solve", path, "--memory-limit", 16, ranks=ranks)
    needed = int(re.search(r"give --memory-limit (\d+) or more", message)[1])
    assert f"needs {needed} MiB" in satchel.refusal("solve", path, "--memory-limit", needed - 1)
    [run] = satchel.solve(path, "--memory-limit", needed, "--work", 3e5, ranks=ranks)
    assert 0 < run["value"] <= run["bound"]
    assert all(run["x"][a] + run["x"][b] <= 1 for a, b in pairs)


def test_a_run_that_ends_before_its_search_can_go_on(satchel, tmp_path):
    path, _ = write_conflicts(tmp_path / "p.lp", 1000, 25_000)
    [first] = satchel.solve(path, "--time-limit", 0.001, "--output", "r.h5")
    [second] = satchel.solve(path, "--work", 3e5, "--output", "r.h5", "--resume")
    assert first["value"] <= second["value"] <= second["bound"] <= first["bound"]
    assert second["value"] > 0
    satchel.run("check", path, "-", input=json.dumps({"x": second["x"]}))
