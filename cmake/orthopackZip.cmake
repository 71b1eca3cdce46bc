# Defines orthopack::zip if libzip is installed. Debian's CMake package for it also demands its command-line tools.
find_path(ORTHOPACK_ZIP_INCLUDE_DIR zip.h)
find_library(ORTHOPACK_ZIP_LIBRARY zip)
if(ORTHOPACK_ZIP_INCLUDE_DIR AND ORTHOPACK_ZIP_LIBRARY AND NOT TARGET orthopack::zip)
  add_library(orthopack::zip UNKNOWN IMPORTED GLOBAL)
  set_target_properties(orthopack::zip PROPERTIES IMPORTED_LOCATION ${ORTHOPACK_ZIP_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${ORTHOPACK_ZIP_INCLUDE_DIR})
endif()
