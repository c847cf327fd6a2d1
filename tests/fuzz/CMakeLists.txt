planemorph_suite(fuzz planemorph_runner)
add_dependencies(test_fuzz planemorph planemorph-fuzz)

add_test(NAME fuzz-campaign COMMAND planemorph-fuzz --seed 1 --runs 20000 --out campaign)
