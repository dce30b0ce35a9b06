find_package(Boost 1.74 REQUIRED COMPONENTS iostreams)
find_package(fmt REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml REQUIRED)

depround_add_library(io)
target_link_libraries(depround_io
  PUBLIC depround::problems
  PRIVATE Boost::iostreams fmt::fmt pugixml::pugixml
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
