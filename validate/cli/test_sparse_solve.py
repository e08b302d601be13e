"""Problems with rules and sparse rows, solved under mpirun, stopped and resumed."""

import functools
import random

import pytest

ONE_THREAD = ["--threads", 1]


def conflict_file(path, items, density, seed):
    """Writes Hifi's layout, and returns the optimum by a recursion over the items left."""
    draw = random.Random(seed)
    weights = [draw.randint(1, 30) for _ in range(items)]
    profits = [weight + draw.randint(1, 12) for weight in weights]
    pairs = [(a, b) for a in range(items) for b in range(a) if draw.random() < density]
    capacity = 90
    lines = [[items, len(pairs), capacity], profits, weights, *([a + 1, b + 1] for a, b in pairs)]
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
    rivals = [0] * items
    for a, b in pairs:
        rivals[a] |= 1 << b

    @functools.cache
    def best(left, room):
        if not left:
            return 0
        item = left.bit_length() - 1
        left ^= 1 << item
        if weights[item] > room:
            return best(left, room)
        taken = profits[item] + best(left & ~rivals[item], room - weights[item])
        return max(taken, best(left, room))

    return best((1 << items) - 1, capacity), len(pairs)


@pytest.mark.parametrize("ranks", [None, 3])
def test_conflicts_are_named_and_proved(satchel, tmp_path, ranks):
    optimum, pairs = conflict_file(tmp_path / "c.txt", 60, 0.4, 1)
    shown = satchel.run("solve", "c.txt", *ONE_THREAD, "--output", "/dev/null", ranks=ranks)
    assert (shown.stdout + shown.stderr).count(f"found {pairs} conflicts in ") == 1
    (run,) = satchel.solve("c.txt", *ONE_THREAD, "--output", "/dev/null", ranks=ranks)
    assert (run["status"], run["value"]) == ("optimal", optimum)


@pytest.mark.parametrize("family", ["auction", "bookings", "mixed"])
def test_ranks_repeat_under_a_work_limit_and_a_run_goes_on(satchel, family):
    satchel.run("generate", family, "--output", "m.lp")
    words = ["m.lp", *ONE_THREAD, "--work"]
    (first,) = satchel.solve(*words, 100_000, "--output", "a.h5", ranks=2)
    (again,) = satchel.solve(*words, 100_000, "--output", "/dev/null", ranks=2)
    assert (again["x"], again["bound"]) == (first["x"], first["bound"])
    (later,) = satchel.solve(*words, 250_000, "--output", "a.h5", "--resume", ranks=3)
    assert first["value"] <= later["value"] <= later["bound"] <= first["bound"]
    assert later["work"] > first["work"]


def test_a_method_for_dense_rows_still_takes_a_large_sparse_knapsack(satchel):
    satchel.run("generate", "conflicts", "--items", 700, "--conflicts", 6000, "--output", "m.lp")
    words = ["--method", "grasp", "--work", 1000, "--output", "/dev/null"]
    (run,) = satchel.solve("m.lp", *ONE_THREAD, *words)
    assert run["value"] > 0
