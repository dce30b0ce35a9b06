cmake_minimum_required(VERSION 3.25)
project(depround VERSION 0.1.0 DESCRIPTION "Dependent rounding and its applications" LANGUAGES CXX)

include(CMakeDependentOption)
include(GNUInstallDirs)

option(DEPROUND_BUILD_IO "Build libio" ON)
option(DEPROUND_BUILD_APPS "Build libapps, which needs GLPK" ON)
cmake_dependent_option(DEPROUND_BUILD_TOOLS "Build the depround command" ON
  "DEPROUND_BUILD_IO;DEPROUND_BUILD_APPS" OFF)
cmake_dependent_option(DEPROUND_BUILD_VERIFICATION "Build depround-verify and the tests"
  ${PROJECT_IS_TOP_LEVEL} "DEPROUND_BUILD_TOOLS" OFF)
cmake_dependent_option(DEPROUND_BUILD_BENCHMARKS "Build the benchmarks" OFF
  "DEPROUND_BUILD_VERIFICATION" OFF)
option(DEPROUND_WITH_MPI "Build the MPI component" OFF)
option(DEPROUND_WARNINGS_AS_ERRORS "Fail on compiler warnings" OFF)
option(DEPROUND_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Release flags" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(DeproundTargets)

add_subdirectory(libsampler)
if(DEPROUND_BUILD_IO OR DEPROUND_BUILD_APPS)
  add_subdirectory(libapps/problems)
endif()
if(DEPROUND_BUILD_IO)
  add_subdirectory(libio)
endif()
if(DEPROUND_BUILD_APPS)
  add_subdirectory(libapps)
endif()
if(DEPROUND_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
if(DEPROUND_BUILD_VERIFICATION)
  enable_testing()
  add_subdirectory(verification)
endif()
