depround_add_layer(properties src verify_common rapidcheck)
target_compile_options(verify_properties PRIVATE -O0)  # The time goes in the code that it calls.
add_subdirectory(tests)
