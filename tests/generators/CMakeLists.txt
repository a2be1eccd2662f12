find_package(Boost 1.74 REQUIRED)

ncsp_add_tests(generators_tests ncsp_generators Boost::headers)
