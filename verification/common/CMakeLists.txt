# depround_add_layer(name folder [libraries...])
# Makes the static library verify_`name`, which depround-verify and the test suites share.
function(depround_add_layer name folder)
  add_library(verify_${name} STATIC)
  depround_configure_target(verify_${name})
  depround_add_folders(verify_${name} ${folder})
  target_link_libraries(verify_${name} PUBLIC ${ARGN})
endfunction()

find_package(Threads REQUIRED)
depround_add_layer(common ${CMAKE_CURRENT_SOURCE_DIR}
  depround::sampler Boost::headers fmt::fmt Threads::Threads)
target_include_directories(verify_common PUBLIC
  ${PROJECT_SOURCE_DIR}/verification ${PROJECT_SOURCE_DIR}/libsampler/src)
