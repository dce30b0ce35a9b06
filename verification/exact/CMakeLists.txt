depround_add_layer(exact src verify_common)
add_subdirectory(tests)
