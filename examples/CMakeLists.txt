# A project of its own, as yours would be. It uses the installed ncsp, or fetches the one that
# -DNCSP_REPOSITORY=URL names.
cmake_minimum_required(VERSION 3.22)
project(ncsp_examples LANGUAGES CXX)

if(NCSP_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(ncsp GIT_REPOSITORY ${NCSP_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(ncsp)
else()
  find_package(ncsp 0.1 REQUIRED)
endif()

add_executable(edge_list edge_list.cpp)
target_link_libraries(edge_list PRIVATE ncsp::ncsp)

find_package(Boost 1.74)
if(Boost_FOUND)
  add_executable(boost_graph boost_graph.cpp)
  target_link_libraries(boost_graph PRIVATE ncsp::ncsp Boost::headers)
endif()
