find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

ncsp_add_library(ncsp_algorithms)
target_link_libraries(ncsp_algorithms PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt
                      Threads::Threads)
