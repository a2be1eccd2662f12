# Finds John Boyer's edge addition planarity library, and defines Planarity::Planarity.
# Versions 3 and 4 work. Version 5 has another interface, and no planarity/graph.h.
find_path(Planarity_INCLUDE_DIR planarity/graph.h)
find_library(Planarity_LIBRARY planarity)
mark_as_advanced(Planarity_INCLUDE_DIR Planarity_LIBRARY)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Planarity
  REQUIRED_VARS Planarity_LIBRARY Planarity_INCLUDE_DIR
  REASON_FAILURE_MESSAGE
    "ncsp needs libplanarity 3 or 4, not 5. On Debian and Ubuntu, install libplanarity-dev.")

if(Planarity_FOUND AND NOT TARGET Planarity::Planarity)
  add_library(Planarity::Planarity UNKNOWN IMPORTED)
  set_target_properties(Planarity::Planarity PROPERTIES
    IMPORTED_LOCATION "${Planarity_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${Planarity_INCLUDE_DIR}")
endif()
