add_executable(bench_reading)
depround_configure_target(bench_reading)
depround_add_folders(bench_reading ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bench_reading PRIVATE depround::io fmt::fmt)
