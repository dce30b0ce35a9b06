option(DEPROUND_BUILD_FUZZER "Build fuzz_readers, which needs Clang, and instrument libio" OFF)
if(NOT DEPROUND_BUILD_FUZZER)
  return()
endif()

target_compile_options(depround_io PRIVATE -fsanitize=fuzzer-no-link)
target_link_options(depround_io INTERFACE -fsanitize=fuzzer-no-link)

add_executable(fuzz_readers fuzz_readers.cpp)
depround_configure_target(fuzz_readers)
target_include_directories(fuzz_readers PRIVATE .. ${PROJECT_SOURCE_DIR}/libio/src)
target_link_libraries(fuzz_readers PRIVATE depround::io)
target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
