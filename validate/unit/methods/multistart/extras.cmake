# Two checks that need the CUDA Toolkit, but no GPU.
if(SATCHEL_CUDA)
  add_executable(test_curand "${CMAKE_CURRENT_LIST_DIR}/curand_test.cu")
  target_include_directories(test_curand PRIVATE "${PROJECT_SOURCE_DIR}/kernels")
  list(GET CMAKE_CUDA_ARCHITECTURES 0 any_architecture)
  set_target_properties(test_curand PROPERTIES CUDA_ARCHITECTURES "${any_architecture}")
  add_test(NAME cuda.streams COMMAND test_curand)

  if(CUDAToolkit_VERSION VERSION_GREATER_EQUAL 11.8)
    add_test(NAME cuda.resources COMMAND python3
      "${CMAKE_CURRENT_LIST_DIR}/resources.py" "${CMAKE_CUDA_COMPILER}" ${SATCHEL_NVCC_OPTIONS})
  endif()
endif()
