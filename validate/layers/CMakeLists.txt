# That the core is what docs/architecture.md says. Sanitizers add symbols and data of their own.
if(CMAKE_CXX_FLAGS MATCHES sanitize)
  return()
endif()
list(TRANSFORM SATCHEL_CORE REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
list(JOIN archives ":" archives)
add_test(NAME layers.core
  COMMAND "${SATCHEL_PYTHON}" -B -m pytest -q -p no:cacheprovider "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(layers.core PROPERTIES LABELS layers
  ENVIRONMENT "SATCHEL_CORE=${archives};SATCHEL_CLUSTER=$<TARGET_FILE:satchel_cluster>")
