planemorph_suite(formats planemorph::formats)
# What libFuzzer has found is replayed against its own properties.
target_sources(test_formats PRIVATE ${PROJECT_SOURCE_DIR}/fuzz/libfuzzer/properties.cpp)

# Debian's Python packages belong to the system's interpreter, which need not be first on the path.
find_program(PLANEMORPH_PYTHON python3 HINTS /usr/bin)
if(PLANEMORPH_PYTHON)
  add_test(NAME interop COMMAND ${PLANEMORPH_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/interop_test.py
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(interop PROPERTIES ENVIRONMENT PLANEMORPH_BIN=${PROJECT_BINARY_DIR}/bin SKIP_RETURN_CODE 77)
endif()
