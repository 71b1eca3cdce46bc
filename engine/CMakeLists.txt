orthopack_require(TBB libtbb-dev)
orthopack_require(hwy libhwy-dev)
orthopack_require(nlohmann_json nlohmann-json3-dev)
orthopack_require(Boost libboost-dev)
find_package(Threads REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/orthopackClp.cmake)
if(NOT TARGET orthopack::clp)
  message(FATAL_ERROR "orthopack needs Clp. On Debian or Ubuntu: apt-get install coinor-libclp-dev")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE format_sources CONFIGURE_DEPENDS formats/*.cpp)
list(REMOVE_ITEM sources ${format_sources})
# Unity builds go by folder, so that a new file cannot make names clash, or change what is inlined, in another one.
foreach(source IN LISTS sources format_sources)
  file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  string(REGEX MATCH "^(formats/)?[^/]+/" folder ${path})
  string(MAKE_C_IDENTIFIER "${folder}" group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
add_library(orthopack STATIC ${sources})
add_library(orthopack::orthopack ALIAS orthopack)
set_target_properties(orthopack PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP)
target_compile_features(orthopack PUBLIC cxx_std_20)
target_compile_options(orthopack PRIVATE -fno-semantic-interposition)
target_include_directories(orthopack
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE .)
target_link_libraries(orthopack PRIVATE
  TBB::tbb hwy::hwy orthopack::clp Threads::Threads
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Boost::headers>)
target_compile_definitions(orthopack PRIVATE ORTHOPACK_VERSION="${PROJECT_VERSION}")
# Highway includes these several times over.
set_source_files_properties(methods/paper/mask_list.cpp methods/heuristics/niche_scan.cpp methods/sweep/x_step.cpp
  methods/guillotine/vector_loops.cpp methods/heuristics/slot_scan.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Its loops run four or five times, too few to repay vector code.
set_source_files_properties(methods/sweep/x_step.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
orthopack_warnings(orthopack)

# The project's own programs and tests also see the private headers.
add_library(orthopack_internals INTERFACE)
target_include_directories(orthopack_internals INTERFACE .)
target_link_libraries(orthopack_internals INTERFACE orthopack Boost::headers Threads::Threads)

# A library of its own, so that those who only search need no zip, XML or Unicode library.
if(ORTHOPACK_BUILD_FORMATS OR ORTHOPACK_BUILD_APPS)
  orthopack_require(pugixml libpugixml-dev)
  include(${PROJECT_SOURCE_DIR}/cmake/orthopackFormatLibraries.cmake)
  if(NOT TARGET orthopack::zip)
    message(FATAL_ERROR "orthopack needs libzip. On Debian or Ubuntu: apt-get install libzip-dev")
  endif()
  if(NOT TARGET orthopack::utf8proc)
    message(FATAL_ERROR "orthopack needs utf8proc. On Debian or Ubuntu: apt-get install libutf8proc-dev")
  endif()
  add_library(orthopack_formats STATIC ${format_sources})
  add_library(orthopack::formats ALIAS orthopack_formats)
  set_target_properties(orthopack_formats PROPERTIES EXPORT_NAME formats POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP)
  target_compile_options(orthopack_formats PRIVATE -fno-semantic-interposition)
  target_link_libraries(orthopack_formats
    PUBLIC orthopack PRIVATE $<BUILD_INTERFACE:orthopack_internals> orthopack::zip orthopack::utf8proc pugixml::pugixml)
  include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
  orthopack_embed(orthopack_formats plan_script formats/write/plan.js)
  orthopack_embed(orthopack_formats plan_style formats/write/plan.css)
  orthopack_warnings(orthopack_formats)
endif()
