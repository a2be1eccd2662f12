find_package(Boost 1.74 REQUIRED)

add_executable(release_client client.cpp)
ncsp_configure(release_client)
target_compile_options(release_client PRIVATE -O0)
target_link_libraries(release_client PRIVATE ncsp::ncsp Boost::headers)
add_test(NAME release_client
         COMMAND release_client ${CMAKE_CURRENT_SOURCE_DIR}/0.1.0/drawn.ncsp written.ncsp)

# The second release: a client of what it added, and its examples as they were.
foreach(program client edge_list boost_graph)
  add_executable(release_b4ee97c_${program} b4ee97c/${program}.cpp)
  ncsp_configure(release_b4ee97c_${program})
  target_compile_options(release_b4ee97c_${program} PRIVATE -O0)
  target_link_libraries(release_b4ee97c_${program} PRIVATE ncsp::ncsp Boost::headers)
  add_test(NAME release_b4ee97c_${program} COMMAND release_b4ee97c_${program})
endforeach()
set_tests_properties(release_b4ee97c_edge_list release_b4ee97c_boost_graph
                     PROPERTIES PASS_REGULAR_EXPRESSION "^3: 0 4 1\n7: 2 4 3\n$")
