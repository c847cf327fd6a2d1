# planted-NAME is planemorph-fuzz with NAME.patch applied to a copy of one file. The linker takes that copy
# in place of the library's own, so a fault costs one compilation and the sources are never touched.
file(GLOB patches CONFIGURE_DEPENDS *.patch)
foreach(patch ${patches})
  get_filename_component(name ${patch} NAME_WE)
  file(STRINGS ${patch} header REGEX "^--- a/")
  string(REPLACE "--- a/" "${PROJECT_SOURCE_DIR}/" original ${header})
  get_filename_component(folder ${original} DIRECTORY)
  string(REGEX MATCH "^[a-z]+" part ${name})
  add_custom_command(OUTPUT ${name}.cpp DEPENDS ${patch} ${original} VERBATIM
    COMMAND patch --force --silent --output=${name}.cpp ${original} ${patch})
  add_executable(planted-${name} EXCLUDE_FROM_ALL ${name}.cpp)
  planemorph_target(planted-${name})
  target_compile_options(planted-${name} PRIVATE -w)
  set_target_properties(planted-${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} EXPORT_COMPILE_COMMANDS OFF)
  target_include_directories(planted-${name} PRIVATE ${folder} $<TARGET_PROPERTY:planemorph_${part},INCLUDE_DIRECTORIES>)
  target_link_libraries(planted-${name} PRIVATE planemorph_fuzz_main)
endforeach()
