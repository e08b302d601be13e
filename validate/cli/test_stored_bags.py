"""Bags in the result file. bags.h5 is from `solve gear.csv BAGS --keep 3`, with GEAR below."""

import json
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

FIXTURE = Path(__file__).with_name("bags.h5")
GEAR = "name,profit,weight,quantity\nRope,5,4,1\nLamp,8,7,1\nTin,3,2,3\nStove,9,6,1\n"
BAGS = ("--bag", 10, "--bag", 8, "--at-most", 4)


@pytest.fixture(autouse=True)
def gear(tmp_path):
    (tmp_path / "gear.csv").write_text(GEAR)


def test_the_file_agrees_with_the_json_line(satchel, tmp_path):
    [line] = satchel.solve("gear.csv", *BAGS, "--keep", 3, "--output", "r.h5")
    with h5py.File(tmp_path / "r.h5") as file:
        instance = file["instances/0"]
        run = instance["runs/0"]
        assert file.attrs["format_version"] == 2
        assert [instance.attrs[key] for key in ("n", "m", "bags")] == [line["n"], line["m"], 2]
        assert instance["profits"][:].tolist() == [5, 8, 3, 9]
        assert instance["most"][:].tolist() == [1, 1, 3, 1]
        assert instance["capacities"][:].tolist() == [4, 10, 8]
        for key in ("x", "bag", "load"):
            assert run[key][:].tolist() == line[key]
        listed = [solution["x"] for solution in line["solutions"]]
        assert run["pool"][: len(listed)].tolist() == listed
        counts = np.concatenate([run["x"], run["helpers/x"]])
        terms = instance["row_weights"][:] * counts[instance["row_items"][:]]
        assert np.add.reduceat(terms, instance["row_starts"][:-1]).tolist() == line["load"]


def test_the_fixture_resumes_only_with_its_own_bags(satchel, tmp_path):
    shutil.copy(FIXTURE, tmp_path / "r.h5")
    resume = ("--output", "r.h5", "--resume")
    [line] = satchel.solve("gear.csv", *BAGS, *resume)
    with h5py.File(FIXTURE) as file:
        assert line["bag"] == file["instances/0/runs/0/bag"][:].tolist()
    assert "the capacities" in satchel.refusal("solve", "gear.csv", "--bag", 9, *BAGS[2:], *resume)
    satchel.run("convert", "gear.csv", "plain.json", *BAGS)
    assert (
        json.loads((tmp_path / "plain.json").read_text())["items"][-1]["name"] == "Stove in bag 2"
    )
    assert "the number of bags" in satchel.refusal("solve", "plain.json", *resume)
