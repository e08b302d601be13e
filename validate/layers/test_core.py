"""The core's libraries call neither MPI nor HDF5, and leave the process to their caller."""

import os
import re
import subprocess
from pathlib import Path

import pytest

CORE = os.environ["SATCHEL_CORE"].split(":")
FORBIDDEN = re.compile(r"P?MPI_\w+|ompi_\w+|H5\w+|_?_?[eE]xit|sigaction|signal|raise|alarm|setenv")
LAYER_CMAKE = Path(__file__).resolve().parents[2] / "cmake" / "layer.cmake"


def forbidden_calls(archive):
    listing = subprocess.check_output(["nm", "--undefined-only", archive], text=True)
    return {word for word in listing.split() if FORBIDDEN.fullmatch(word)}


@pytest.mark.parametrize("archive", CORE, ids=lambda path: Path(path).stem)
def test_a_library_of_the_core_makes_no_forbidden_call(archive):
    assert forbidden_calls(archive) == set()


def test_the_same_look_finds_such_calls_outside_the_core():
    assert {"MPI_Iallreduce", "sigaction"} <= forbidden_calls(os.environ["SATCHEL_CLUSTER"])


@pytest.mark.parametrize(("library", "allowed"), [("ZLIB::ZLIB", True), ("MPI::MPI_CXX", False)])
def test_cmake_refuses_an_indirect_link_to_mpi(tmp_path, library, allowed):
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(layers NONE)
        include("{LAYER_CMAKE}")
        add_library({library} INTERFACE IMPORTED)
        add_library(lower INTERFACE)
        add_library(upper INTERFACE)
        target_link_libraries(lower INTERFACE $<LINK_ONLY:{library}>)
        target_link_libraries(upper INTERFACE lower)
        satchel_forbid_links(upper MATCHING "MPI|HDF5")
    """)
    result = subprocess.run(["cmake", "."], cwd=tmp_path, capture_output=True, text=True)
    assert (result.returncode == 0) == allowed, result.stderr
    assert ("must not link" in result.stderr) != allowed
