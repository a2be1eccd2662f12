find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)

ncsp_add_library(ncsp_generators)
target_link_libraries(ncsp_generators PUBLIC ncsp_algorithms
                      PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt)
