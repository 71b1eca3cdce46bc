# Defines orthopack::zip and orthopack::utf8proc, each if it is installed. Debian's CMake package for libzip also
# demands its command-line tools, and utf8proc has none.
function(orthopack_import name)
  string(TOUPPER ORTHOPACK_${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${name}.h)
  find_library(${prefix}_LIBRARY ${name})
  if(${prefix}_INCLUDE_DIR AND ${prefix}_LIBRARY AND NOT TARGET orthopack::${name})
    add_library(orthopack::${name} UNKNOWN IMPORTED GLOBAL)
    set_target_properties(orthopack::${name} PROPERTIES IMPORTED_LOCATION ${${prefix}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${${prefix}_INCLUDE_DIR})
  endif()
endfunction()

orthopack_import(zip)
orthopack_import(utf8proc)
