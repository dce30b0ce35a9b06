depround_add_layer(statistical src verify_common Eigen3::Eigen)
add_subdirectory(tests)
