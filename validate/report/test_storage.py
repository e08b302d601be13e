"""Instances that are stored in special ways: with bags, and as a matrix that is mostly zeros."""

import json
import shutil
import tracemalloc

import h5py
import numpy as np
import pytest

from satchel_report import ReportError, load
from validate.bench.satchel import ROOT

BAGS = ROOT / "validate/cli/bags.h5"  # validate/cli/test_stored_bags.py has its model


def test_bags_are_loaded_and_listed(report):
    [run] = load(BAGS).runs
    assert (run.instance.n, run.instance.m, run.instance.bags) == (4, 3, 2)
    assert run.bag.sum(axis=0).tolist() == run.x.tolist()
    assert (run.bag @ [4, 7, 2, 6]).tolist() == run.load[1:].tolist()
    rows = json.loads(report("export", BAGS, "--table", "bags", "--format", "json").out)
    assert [(row["bag"], row["name"], row["count"]) for row in rows] == [
        (bag + 1, run.instance.item_names[item], run.bag[bag, item])
        for bag, item in np.argwhere(run.bag)
    ]


@pytest.mark.parametrize("edited", [["bag"], ["helpers/x"], ["bag", "helpers/x", "load"]])
def test_a_packing_that_does_not_hold_the_items_is_damage(tmp_path, edited):
    shutil.copy(BAGS, tmp_path / "r.h5")
    with h5py.File(tmp_path / "r.h5", "r+") as file:
        for name in edited:
            file[f"instances/0/runs/0/{name}"][int(name == "load") :] = 0
    with pytest.raises(ReportError, match="fails its check"):
        load(tmp_path / "r.h5")


@pytest.mark.parametrize("weight", [7, 10**20])
def test_a_matrix_of_mostly_zeros_is_built_only_on_demand(solve, tmp_path, weight):
    n = 1500
    rows = [f" {weight} x{i} + x{i + 1} <= {weight}" for i in range(n - 1)]
    names = [f"x{i}" for i in range(n)]
    lines = ["Maximize", " + ".join(names), "Subject To", *rows, "Binaries", *names, "End"]
    file = solve("path.lp", "\n".join(lines), "--work", 1, "--method", "tabu").file
    shutil.copy(file, tmp_path / "earlier.h5")
    with h5py.File(tmp_path / "earlier.h5", "r+") as earlier:
        del earlier["instances/0/nonzeros"]

    tracemalloc.start()
    [instance] = load(file, tmp_path / "earlier.h5").instances
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * n * n / 2
    assert instance.weights.shape == (n - 1, n)
    assert instance.weights[3, 2:6].tolist() == [0, weight, 1, 0]
