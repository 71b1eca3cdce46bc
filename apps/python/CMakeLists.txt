find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "orthopack needs Python 3.11 or later, with its headers. "
    "On Debian or Ubuntu: apt-get install python3-dev")
endif()
find_package(nanobind CONFIG QUIET)
if(NOT nanobind_FOUND)
  message(FATAL_ERROR "orthopack needs nanobind, from PyPI. Use pip, or scripts/build.sh python")
endif()

nanobind_add_module(_native NB_DOMAIN orthopack NB_SUPPRESS_WARNINGS PROTECT_STACK native.cpp)
target_link_libraries(_native PRIVATE orthopack::formats orthopack_internals)
# The engine stays private to the module, whatever else the process has loaded.
target_link_options(_native PRIVATE LINKER:--exclude-libs,ALL)
orthopack_warnings(_native)
# clang-tidy reads every listed unit, and nanobind's are not ours to mend.
set_target_properties(nanobind-static-ps PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

file(GLOB package CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} orthopack/*.py orthopack/*.pyi orthopack/py.typed)
if(SKBUILD)
  install(FILES _orthopack_command.py DESTINATION .)
  install(FILES ${package} DESTINATION orthopack)
  install(TARGETS _native DESTINATION orthopack)
  install(TARGETS orthopack_program orthopack_check DESTINATION orthopack/bin)
else()
  # The same tree, of links, for PYTHONPATH.
  set(stage ${PROJECT_BINARY_DIR}/python)
  set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${stage}/orthopack)
  file(MAKE_DIRECTORY ${stage}/orthopack)
  file(CREATE_LINK ${PROJECT_BINARY_DIR}/bin ${stage}/orthopack/bin SYMBOLIC)
  foreach(name IN LISTS package ITEMS _orthopack_command.py)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${stage}/${name} SYMBOLIC)
  endforeach()
endif()
