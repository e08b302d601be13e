"""`worker.py PEER TASK REPLY` solves one pickled instance and writes every incumbent.

The clock starts once the model is built, and both gap tolerances are zero. Incumbents are only
copied while the solver runs, and decoded afterwards.
"""

import json
import os
import pickle
import resource
import sys
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

# On the largest instances a peer should fail, not bring the machine to a halt.
MEMORY_SHARE = 0.75
# On millions of weights a solver seldom looks at the clock. What it has by this long after its
# limit counts as its answer.
OVERRUN_SECONDS = 5


class Task(NamedTuple):
    profits: Sequence[int]
    # Each has its items, their weights, a minimum and a capacity.
    rows: list[tuple[Sequence[int], Sequence[int], int | None, int | None]]
    quantities: dict[int, tuple[int | None, int | None]]  # least and most, where not 0 and 1
    limit: float
    cores: int

    def ranges(self, infinity: Any) -> list[tuple[Any, Any]]:
        """Each item's least and greatest count, with the solver's own word for no limit."""
        ranges = [(0, 1)] * len(self.profits)
        for item, (least, most) in self.quantities.items():
            ranges[item] = (
                -infinity if least is None else least,
                infinity if most is None else most,
            )
        return ranges


class Log:
    """The solver's clock and its incumbents, of which the last is its answer."""

    def __init__(self, reply: Path, decode: Callable[[Any], Iterable[float]]) -> None:
        self._reply, self._decode = reply, decode
        self._incumbents: list[tuple[float, Any]] = []
        self._finishing = threading.Lock()

    def start(self, limit: float) -> None:
        watchdog = threading.Timer(limit + OVERRUN_SECONDS, self.finish)
        watchdog.daemon = True
        watchdog.start()
        self._start = time.perf_counter()

    def add(self, incumbent: Any) -> None:
        self._incumbents.append((time.perf_counter() - self._start, incumbent))

    def add_off_the_clock(self, copy: Callable[[], Any]) -> float:
        """For an incumbent that is slow to copy. Returns the seconds that the solver has lost."""
        before = time.perf_counter()
        self._incumbents.append((before - self._start, copy()))
        lost = time.perf_counter() - before
        self._start += lost
        return lost

    def finish(self, optimal: bool = False) -> NoReturn:
        """Writes the reply and ends the process, whether or not the solver is still at work."""
        seconds = time.perf_counter() - self._start
        with self._finishing:
            incumbents = [
                (when, [round(amount) for amount in self._decode(incumbent)])
                for when, incumbent in self._incumbents.copy()
            ]
            reply = {"seconds": seconds, "optimal": optimal, "incumbents": incumbents}
            self._reply.write_text(json.dumps(reply))
            os._exit(0)


def highs_model(task: Task) -> Any:
    import highspy
    import numpy as np

    highs = highspy.Highs()
    highs.silent()
    n = len(task.profits)
    items = np.arange(n, dtype=np.int32)
    highs.addVars(n, *np.array(task.ranges(highspy.kHighsInf), dtype=float).T.copy())
    highs.changeColsCost(n, items, np.array(task.profits, dtype=float))
    highs.changeColsIntegrality(n, items, np.ones(n, dtype=np.uint8))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for members, weights, minimum, capacity in task.rows:
        row = np.array(weights, dtype=float)
        used = (items if len(members) == n else np.array(members, dtype=np.int32))[row != 0]
        lower = -highspy.kHighsInf if minimum is None else minimum
        upper = highspy.kHighsInf if capacity is None else capacity
        highs.addRow(lower, upper, len(used), used, row[row != 0])
    return highs


def solve_with_highs(task: Task, reply: Path) -> None:
    import highspy

    highs = highs_model(task)
    settings = {
        "time_limit": float(task.limit),
        "threads": task.cores,
        "parallel": "on" if task.cores > 1 else "off",
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.0,
    }
    for name, setting in settings.items():
        if highs.setOptionValue(name, setting) != highspy.HighsStatus.kOk:
            sys.exit(f"HiGHS refuses {name} = {setting}")
    log = Log(reply, list)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: log.add(event.data_out.mip_solution.copy())
    )
    log.start(task.limit)
    highs.run()
    if highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible:
        log.add(highs.getSolution().col_value)
    log.finish(highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)


def solve_with_cp_sat(task: Task, reply: Path) -> None:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_int_var(least, most, "") for least, most in task.ranges(cp_model.INT32_MAX)]
    for members, weights, minimum, capacity in task.rows:
        load = cp_model.LinearExpr.weighted_sum([x[item] for item in members], list(weights))
        lower = cp_model.INT_MIN if minimum is None else minimum
        model.add_linear_constraint(load, lower, cp_model.INT_MAX if capacity is None else capacity)
    model.maximize(cp_model.LinearExpr.weighted_sum(x, list(task.profits)))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = task.limit
    solver.parameters.num_workers = task.cores
    solver.parameters.relative_gap_limit = 0
    solver.parameters.absolute_gap_limit = 0
    log = Log(reply, lambda response: response.solution)

    class Recorder(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            log.add(self.response_proto)

    log.start(task.limit)
    status = solver.solve(model, Recorder())
    if status == cp_model.MODEL_INVALID:
        sys.exit(f"CP-SAT refuses the model: {model.validate()[:200]}")
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        log.add(solver.response_proto)
    log.finish(status == cp_model.OPTIMAL)


def solve_with_cp_sat_8(task: Task, reply: Path) -> None:
    """Most of CP-SAT's strategies come in only with more workers, which may share the cores."""
    solve_with_cp_sat(task._replace(cores=max(8, task.cores)), reply)


def solve_with_scip(task: Task, reply: Path) -> None:
    """SCIP's search has one thread. Its concurrent mode would give no history."""
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    x = [
        model.addVar(vtype="B" if (least, most) == (0, 1) else "I", lb=least, ub=most, obj=profit)
        for profit, (least, most) in zip(task.profits, task.ranges(model.infinity()), strict=True)
    ]
    model.setMaximize()
    for members, weights, minimum, capacity in task.rows:
        terms = zip(members, weights, strict=True)
        load = pyscipopt.quicksum(weight * x[item] for item, weight in terms if weight)
        model.addCons(pyscipopt.ExprCons(load, lhs=minimum, rhs=capacity))
    model.setParams({"limits/time": task.limit, "limits/gap": 0, "limits/absgap": 0})
    log = Log(reply, list)

    def best() -> list[float]:
        solution = model.getBestSol()
        return [solution[variable] for variable in x]

    def record(*_: object) -> None:
        model.setParam("limits/time", model.getParam("limits/time") + log.add_off_the_clock(best))

    model.attachEventHandlerCallback(record, [pyscipopt.SCIP_EVENTTYPE.BESTSOLFOUND])
    log.start(task.limit)
    model.optimizeNogil()
    if model.getNSols() > 0:
        log.add_off_the_clock(best)
    log.finish(model.getStatus() == "optimal")


def main(name: str, task: str, reply: str) -> None:
    memory = int(MEMORY_SHARE * os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    if resource.getrlimit(resource.RLIMIT_DATA)[0] == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
    solve = {
        "highs": solve_with_highs,
        "cp-sat": solve_with_cp_sat,
        "cp-sat-8": solve_with_cp_sat_8,
        "scip": solve_with_scip,
    }[name]
    solve(Task(*pickle.loads(Path(task).read_bytes())), Path(reply))


if __name__ == "__main__":
    main(*sys.argv[1:])
