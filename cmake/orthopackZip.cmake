# Defines orthopack::zip if libzip is installed. Debian's CMake package for it also demands its command-line tools.
find_library(ORTHOPACK_ZIP_LIBRARY zip)
if(ORTHOPACK_ZIP_LIBRARY AND NOT TARGET orthopack::zip)
  add_library(orthopack::zip UNKNOWN IMPORTED GLOBAL)
  set_target_properties(orthopack::zip PROPERTIES IMPORTED_LOCATION ${ORTHOPACK_ZIP_LIBRARY})
endif()
