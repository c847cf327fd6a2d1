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
