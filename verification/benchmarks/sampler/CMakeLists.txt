find_package(benchmark REQUIRED)

add_executable(bench_sampler)
depround_configure_target(bench_sampler)
depround_add_folders(bench_sampler ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bench_sampler PRIVATE depround::sampler benchmark::benchmark fmt::fmt)
