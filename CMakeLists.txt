cmake_minimum_required(VERSION 3.22)
project(satchel VERSION 0.1.0 LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
# No fused multiply-add: a --work run must take the same path on every instruction set.
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wno-missing-field-initializers;-ffp-contract=off>")
# GCC 12 reports a false overlap in every "text" + std::string.
add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict>")

option(SATCHEL_TESTS "Build the tests and benchmarks" ON)
option(SATCHEL_COMPILE_HEADERS "Compile by itself each header that has no source file" OFF)

include(GNUInstallDirs)
include(cmake/cuda.cmake)
include(cmake/dependencies.cmake)
include(cmake/layer.cmake)
include(cmake/unity.cmake)

add_subdirectory(kernels)
add_subdirectory(src)
if(SATCHEL_TESTS)
  enable_testing()
  add_subdirectory(validate)
endif()
include(cmake/install.cmake)
satchel_exempt_from_unity("${PROJECT_SOURCE_DIR}")
