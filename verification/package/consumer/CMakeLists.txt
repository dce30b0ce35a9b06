# A user of depround::${COMPONENT}, from an installation or else from the git URL in REPOSITORY.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(depround GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(depround)
else()
  find_package(depround 0.1 REQUIRED COMPONENTS ${COMPONENT})
endif()

add_executable(consumer ${COMPONENT}.cpp)
target_link_libraries(consumer PRIVATE depround::${COMPONENT})
