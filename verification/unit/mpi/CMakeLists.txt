if(NOT DEPROUND_WITH_MPI)
  return()
endif()
find_package(MPI REQUIRED COMPONENTS CXX)

add_executable(test_mpi)
depround_configure_target(test_mpi)
depround_add_folders(test_mpi ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(test_mpi PRIVATE -O0)
target_link_libraries(test_mpi PRIVATE depround_test_main depround::mpi)

# The ranks are local: they talk through shared memory and the loopback interface only.
set(environment
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
  OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm=isolated OMPI_MCA_mpi_yield_when_idle=1
  ASAN_OPTIONS=detect_leaks=0)

# A rank that hangs runs into the time-out.
function(depround_add_mpi_test name ranks program)
  add_test(NAME ${name}
    COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} $<TARGET_FILE:${program}>)
  set_tests_properties(${name} PROPERTIES LABELS mpi TIMEOUT 120 ENVIRONMENT "${environment}")
endfunction()

foreach(ranks 1 2 4)
  depround_add_mpi_test(mpi_${ranks}_ranks ${ranks} test_mpi)
endforeach()
if(TARGET particle_filter)
  depround_add_mpi_test(mpi_example 3 particle_filter)
  set_tests_properties(mpi_example PROPERTIES PASS_REGULAR_EXPRESSION "step 5: 100000 particles")
endif()
