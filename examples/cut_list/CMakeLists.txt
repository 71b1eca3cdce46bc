cmake_minimum_required(VERSION 3.21)
project(plan LANGUAGES CXX)

find_package(orthopack 0.1 REQUIRED COMPONENTS formats)

add_executable(plan plan.cpp)
target_link_libraries(plan PRIVATE orthopack::formats)
