# One program, run under the launcher at each rank count.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(test_mpi ${sources})
target_compile_options(test_mpi PRIVATE -O1)
target_link_libraries(test_mpi PRIVATE satchel_portfolio satchel_cluster satchel_support GTest::gtest)

foreach(ranks 1 2 3 7 16 40)
  add_test(NAME mpi.${ranks} COMMAND "${MPIEXEC_EXECUTABLE}" -np ${ranks} $<TARGET_FILE:test_mpi>)
  set_tests_properties(mpi.${ranks} PROPERTIES LABELS mpi TIMEOUT 600 RUN_SERIAL ON ENVIRONMENT
    "OMPI_ALLOW_RUN_AS_ROOT=1;OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1;OMPI_MCA_rmaps_base_oversubscribe=1")
endforeach()
