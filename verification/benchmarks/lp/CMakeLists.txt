add_executable(bench_lp main.cpp)
depround_configure_target(bench_lp)
target_include_directories(bench_lp PRIVATE
  ${PROJECT_SOURCE_DIR}/libapps/src ${PROJECT_SOURCE_DIR}/verification)
target_link_libraries(bench_lp PRIVATE depround::apps fmt::fmt)
