find_package(nlohmann_json REQUIRED)

planemorph_suite(cli nlohmann_json::nlohmann_json)
add_dependencies(test_cli planemorph planemorph-check)
