set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)

depround_add_library(mpi)
# The name libmpi belongs to MPI itself.
set_target_properties(depround_mpi PROPERTIES OUTPUT_NAME sampler_mpi)
target_link_libraries(depround_mpi PUBLIC depround::sampler MPI::MPI_CXX)

if(PROJECT_IS_TOP_LEVEL)
  add_executable(particle_filter)
  depround_configure_target(particle_filter)
  depround_add_folders(particle_filter example)
  target_link_libraries(particle_filter PRIVATE depround::mpi)
endif()
