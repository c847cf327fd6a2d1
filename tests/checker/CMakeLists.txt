# The oracle needs only CGAL's headers, and none of its flags: it uses exact number types alone.
find_path(PLANEMORPH_CGAL_INCLUDE CGAL/Sqrt_extension.h REQUIRED)
find_package(PlanemorphGMP REQUIRED)
find_package(nlohmann_json REQUIRED)

planemorph_suite(checker planemorph::checker planemorph::mpfr planemorph::gmp nlohmann_json::nlohmann_json)
target_include_directories(test_checker SYSTEM PRIVATE ${PLANEMORPH_CGAL_INCLUDE})
add_dependencies(test_checker planemorph-check)
target_compile_definitions(test_checker PRIVATE PLANEMORPH_DEFAULT_BIN="$<TARGET_FILE_DIR:planemorph-check>")
