# Defines orthopack::utf8proc if utf8proc is installed. Debian has no CMake package for it.
find_path(ORTHOPACK_UTF8PROC_INCLUDE_DIR utf8proc.h)
find_library(ORTHOPACK_UTF8PROC_LIBRARY utf8proc)
if(ORTHOPACK_UTF8PROC_INCLUDE_DIR AND ORTHOPACK_UTF8PROC_LIBRARY AND NOT TARGET orthopack::utf8proc)
  add_library(orthopack::utf8proc UNKNOWN IMPORTED GLOBAL)
  set_target_properties(orthopack::utf8proc PROPERTIES IMPORTED_LOCATION ${ORTHOPACK_UTF8PROC_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${ORTHOPACK_UTF8PROC_INCLUDE_DIR})
endif()
