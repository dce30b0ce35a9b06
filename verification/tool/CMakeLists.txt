find_package(pugixml REQUIRED)

add_executable(depround-verify)
depround_configure_target(depround-verify)
depround_add_folders(depround-verify ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(depround-verify PRIVATE -O1)
target_include_directories(depround-verify PRIVATE ${PROJECT_SOURCE_DIR}/libio/src)  # JSON writer
# The linker keeps the first copy of an inline function, so unoptimised libraries come last.
target_link_libraries(depround-verify PRIVATE
  verify_exact verify_statistical verify_common depround::sampler depround::io pugixml::pugixml
  verify_properties depround_cli)
