cmake_minimum_required(VERSION 3.22)
project(planemorph VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact, certified morphs of planar graph drawings")

option(PLANEMORPH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(PLANEMORPH_BENCH "Build the benchmarks and their peers" OFF)
option(PLANEMORPH_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(PlanemorphTarget)

foreach(part kernel checker formats cli fuzz)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${part}/CMakeLists.txt)
    add_subdirectory(${part})
  endif()
endforeach()

if(PLANEMORPH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PLANEMORPH_BENCH)
  add_subdirectory(bench)
endif()
