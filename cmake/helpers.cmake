# Finds a library, or stops with the name of the Debian package that has it.
macro(orthopack_require name package)
  find_package(${name} QUIET)
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "orthopack needs ${name}. On Debian or Ubuntu: apt-get install ${package}")
  endif()
endmacro()

function(orthopack_warnings target)
  # g++ 12 reports false -Wrestrict overlaps inside std::string.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<BOOL:${ORTHOPACK_WERROR}>:-Werror>)
endfunction()

# Lowers the level of a build that is fully optimized, for code that would not repay the time to compile it so.
function(orthopack_optimize target level)
  if(CMAKE_CXX_FLAGS_RELEASE MATCHES "-O3")
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()
