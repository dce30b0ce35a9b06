add_library(depround_problems INTERFACE)
add_library(depround::problems ALIAS depround_problems)
set_target_properties(depround_problems PROPERTIES EXPORT_NAME problems)
target_compile_features(depround_problems INTERFACE cxx_std_20)
target_include_directories(depround_problems INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
