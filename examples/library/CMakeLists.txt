# A project of its own that uses planemorph: an installed one, or with -DPLANEMORPH_GIT=URL one that it fetches.
cmake_minimum_required(VERSION 3.22)
project(planemorph_examples LANGUAGES CXX)

if(PLANEMORPH_GIT)
  set(PLANEMORPH_TAG main CACHE STRING "The commit, tag or branch to fetch")
  include(FetchContent)
  FetchContent_Declare(planemorph GIT_REPOSITORY ${PLANEMORPH_GIT} GIT_TAG ${PLANEMORPH_TAG})
  FetchContent_MakeAvailable(planemorph)
else()
  find_package(planemorph 0.1 REQUIRED)
endif()

add_executable(convexify convexify.cpp)
target_link_libraries(convexify PRIVATE planemorph::kernel)

add_executable(certify certify.cpp)
target_link_libraries(certify PRIVATE planemorph::formats planemorph::checker)
