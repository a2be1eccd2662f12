add_library(ncsp_formats INTERFACE)
