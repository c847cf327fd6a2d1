find_package(PlanemorphGMP REQUIRED)
find_package(Boost 1.74 REQUIRED CONFIG)

# These two see the kernel's headers and link none of its code, so they are independent evidence about it.
foreach(part generators oracle)
  file(GLOB sources CONFIGURE_DEPENDS ${part}/*.cpp)
  add_library(planemorph_${part} STATIC ${sources})
  planemorph_target(planemorph_${part})
  target_include_directories(planemorph_${part} PUBLIC ${PROJECT_SOURCE_DIR}/kernel/include)
  target_link_libraries(planemorph_${part} PUBLIC Boost::headers planemorph::gmp)
endforeach()

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS runner/*.cpp)
add_library(planemorph_runner STATIC ${sources})
planemorph_target(planemorph_runner)
target_link_libraries(planemorph_runner
  PUBLIC planemorph::formats planemorph_generators planemorph_oracle
  PRIVATE planemorph::checker fmt::fmt nlohmann_json::nlohmann_json)

add_library(planemorph_fuzz_main OBJECT main.cpp)
planemorph_target(planemorph_fuzz_main)
target_link_libraries(planemorph_fuzz_main PUBLIC planemorph_runner planemorph_frame)

add_executable(planemorph-fuzz)
target_link_libraries(planemorph-fuzz PRIVATE planemorph_fuzz_main)

if(PLANEMORPH_TESTS)
  add_subdirectory(faults)
endif()
