# The command and the installation are tested by the pytest files here.
find_package(Boost 1.74 REQUIRED)

ncsp_add_tests(adapter_tests ncsp::ncsp Boost::headers)
