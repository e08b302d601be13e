"""`python -m validate.bench SUITE...`: tables go to standard output, progress to standard error."""

import argparse
import platform
import re
import shlex
import signal
import sys
import tempfile
import time
from pathlib import Path

from .bench import FIRST_SEED, Bench, Terms, core_count, on_cores
from .options import parse_options, settings_of
from .peers import parse_peer
from .process import BenchError
from .result import EarlierPeers, Journal
from .satchel import ROOT, Satchel
from .suites import SUITES, duration


def run_suite(name: str, options: argparse.Namespace, journal: Journal) -> bool:
    """Prints the suite's section. False if satchel failed or gave a false answer."""
    suite = SUITES[name]
    if not suite.has_data():
        print(f"\n## {name}\n\nSkipped: set SATCHEL_DATA to the folder of public instances.")
        return True
    solving = ["--method", options.method] if options.method else []
    solving += shlex.split(options.solve_options)
    ranks = options.ranks or suite.ranks or options.cores
    limit, stop_when = _overridden(Terms(suite.time_limit), options)
    with tempfile.TemporaryDirectory(prefix="satchel-bench-") as scratch, on_cores(options.cores):
        bench = Bench(
            Satchel(options.satchel, ranks, tuple(shlex.split(options.launcher)), tuple(solving)),
            time_limit=limit,
            peer_time_limit=options.peer_time_limit or limit,
            peers=[parse_peer(text) for text in options.peer or suite.peers if text != "none"],
            sample=options.sample or suite.sample,
            only=options.only.split(",") if options.only else [],
            records=options.records,
            journal=journal,
            scratch=Path(scratch),
            shuffle=options.shuffle,
            rescale=suite.rescale,
            stop_when=stop_when,
            terms={group: _overridden(terms, options) for group, terms in suite.terms.items()},
            first_seed=options.seed or FIRST_SEED,
            earlier_peers=EarlierPeers(options.peers_from) if options.peers_from else None,
        )
        conditions = [duration(limit, bench.terms), f"cores: {options.cores}", f"ranks: {ranks}"]
        if bench.earlier_peers:
            conditions.append("**for tuning only**: the peers' runs are those of an earlier time")
        else:
            conditions += [f"{peer.name}: {peer.version()}" for peer in bench.peers]
        body = suite.run(bench)
    command = shlex.join(["python", "-m", "validate.bench", name, *settings_of(options)])
    print(f"\n## {name}: {suite.summary}\n\n`{command}`\n({'; '.join(conditions)})\n\n{body}")
    notes = [*bench.remarks, *(f"**FAILED** {fault}" for fault in bench.faults)]
    if notes:
        print("", *(f"- {note}" for note in dict.fromkeys(notes)), sep="\n")
    sys.stdout.flush()
    return not bench.faults


def _overridden(terms: Terms, options: argparse.Namespace) -> Terms:
    stop_when = options.stop_when or terms.stop_when
    return Terms(
        options.time_limit or terms.time_limit, None if stop_when == "never" else stop_when
    )


def heading(satchel: Satchel) -> str:
    cpu_info = Path("/proc/cpuinfo").read_text(encoding="utf-8")
    model = re.search(r"^model name\s*: (.*)$", cpu_info, re.MULTILINE)
    machine = f"{model[1] if model else platform.machine()}, {core_count()} cores"
    return f"# satchel benchmarks\n\n{machine}\n\n```\n{satchel.call('info').rstrip()}\n```"


def main(arguments: list[str]) -> int:
    steps = parse_options(arguments)
    options = steps[0][1]
    raw = options.raw or ROOT / "outputs" / time.strftime("bench-%Y%m%d-%H%M%S.jsonl")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        print(heading(Satchel(options.satchel)), flush=True)
        journal = Journal(raw, options.resume)
        passed = [run_suite(name, settings, journal) for name, settings in steps]
    except (BenchError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(f"bench: stopped; to go on, add --raw {raw} --resume", file=sys.stderr)
        return 3
    print(f"raw results: {raw}", file=sys.stderr)
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
