# Turns the player's source files into string constants in the generated header "player_sources.hpp":
# player.html becomes planemorph::show::sources::player_html. Editing one makes the next build run this again.
file(GLOB player_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/player/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${player_sources})

set(player_constants "")
foreach(path IN LISTS player_sources)
  cmake_path(GET path FILENAME file_name)
  string(MAKE_C_IDENTIFIER ${file_name} constant)
  file(READ ${path} text)
  string(APPEND player_constants "inline constexpr const char* ${constant} = R\"embedded(${text})embedded\";\n")
endforeach()

file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/generated/player_sources.hpp @ONLY CONTENT
  "#pragma once\nnamespace planemorph::show::sources {\n@player_constants@}\n")
target_include_directories(planemorph_formats PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# A page shows the checker's own verdict. fmt is compiled in, so that users of the installed library need not have it.
find_package(fmt REQUIRED)
target_link_libraries(planemorph_formats PRIVATE planemorph::checker $<BUILD_INTERFACE:fmt::fmt-header-only>)
