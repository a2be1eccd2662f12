find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

ncsp_add_tests(formats_tests ncsp_formats fmt::fmt ZLIB::ZLIB)
target_include_directories(formats_tests PRIVATE ${PROJECT_SOURCE_DIR}/formats/src)
