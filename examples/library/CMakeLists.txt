cmake_minimum_required(VERSION 3.21)
project(pinwheel LANGUAGES CXX)

set(ORTHOPACK_GIT "" CACHE STRING "A git URL to fetch orthopack from, in place of an installed one")
if(ORTHOPACK_GIT)
  include(FetchContent)
  FetchContent_Declare(orthopack GIT_REPOSITORY ${ORTHOPACK_GIT} GIT_TAG HEAD)
  FetchContent_MakeAvailable(orthopack)
else()
  find_package(orthopack 0.1 REQUIRED)
endif()

add_executable(pinwheel pinwheel.cpp)
target_link_libraries(pinwheel PRIVATE orthopack::orthopack)
