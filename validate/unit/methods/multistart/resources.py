"""`resources.py NVCC [OPTION...]`: what ptxas gives each kernel on sm_80 and sm_90, as a table.

It fails if a kernel spills, uses local memory, or leaves room for too few blocks.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

KERNELS = Path(__file__).resolve().parents[4] / "kernels"
ARCHITECTURES = (80, 90)
KERNEL_COUNT = 10
BLOCK_WARPS = 4
RESIDENT_BLOCKS = 3
# Both architectures: a multiprocessor's warps and registers, and the unit of a warp's registers.
MOST_WARPS, REGISTERS, REGISTER_UNIT = 64, 65536, 256

ENTRY = re.compile(
    r"entry function '\w*?\d((?:Core|Paper)(?:Grasp|Anneal))I(?:Li(\d+)E)?\w*' for 'sm_(\d+)'"
    r".*?(\d+) bytes stack frame, (\d+) bytes spill stores.*?Used (\d+) registers",
    re.DOTALL,
)


def ptxas_report(nvcc: list[str]) -> str:
    targets = [f"-gencode=arch=compute_{sm},code=sm_{sm}" for sm in ARCHITECTURES]
    with tempfile.TemporaryDirectory() as folder:
        source = ["-I", str(KERNELS), str(KERNELS / "cuda" / "kernels.cu")]
        options = ["-std=c++17", "-Xptxas=-v", "-fatbin", "-o", f"{folder}/kernels"]
        done = subprocess.run(
            [*nvcc, *options, *targets, *source], capture_output=True, text=True, check=False
        )
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stderr


def blocks_that_fit(registers: int) -> int:
    warp_registers = -(-32 * registers // REGISTER_UNIT) * REGISTER_UNIT
    return min(MOST_WARPS, REGISTERS // warp_registers) // BLOCK_WARPS


def main(nvcc: list[str]) -> int:
    entries = sorted(ENTRY.findall(ptxas_report(nvcc)))
    passed = len(entries) == KERNEL_COUNT * len(ARCHITECTURES)
    print("| Kernel | Lanes | For | Registers | Stack | Spills | Blocks | Occupancy |")
    print("|---" * 8 + "|")
    for name, lanes, sm, stack, spills, registers in entries:
        blocks = blocks_that_fit(int(registers))
        occupancy = f"{blocks * BLOCK_WARPS / MOST_WARPS:.0%}"
        row = (name, lanes, f"sm_{sm}", registers, stack, spills, blocks, occupancy)
        print("|", " | ".join(map(str, row)), "|")
        passed = passed and stack == spills == "0" and blocks >= RESIDENT_BLOCKS
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
