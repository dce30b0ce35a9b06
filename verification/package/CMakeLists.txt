# These tests install the build and use it from outside. A sanitized build is not for installing.
if(DEPROUND_SANITIZE OR NOT DEPROUND_INSTALL)
  return()
endif()

set(environment
  DEPROUND_BUILD=${PROJECT_BINARY_DIR} DEPROUND_CMAKE=${CMAKE_COMMAND} CXX=${CMAKE_CXX_COMPILER})

function(depround_add_outside_test name label tests)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${tests}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS ${label} ENVIRONMENT "${environment}")
endfunction()

depround_add_outside_test(package_install package test_package.InstallTest)
depround_add_outside_test(package_debian package test_package.DebianTest)
depround_add_outside_test(package_fetch package test_package.FetchContentTest)
depround_add_outside_test(manual_examples docs test_manual)
