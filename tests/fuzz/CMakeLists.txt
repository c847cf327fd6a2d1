planemorph_suite(fuzz planemorph_runner)
add_dependencies(test_fuzz planemorph planemorph-fuzz)
