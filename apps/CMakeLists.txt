orthopack_require(CLI11 libcli11-dev)
orthopack_require(spdlog libspdlog-dev)

add_library(orthopack_commands STATIC
  ambient.cpp command_line.cpp commands.cpp encoding_commands.cpp flags.cpp input.cpp layout_commands.cpp log.cpp
  output.cpp program.cpp search_command.cpp summary.cpp)
target_include_directories(orthopack_commands PUBLIC .)
target_link_libraries(orthopack_commands PUBLIC orthopack_internals PRIVATE CLI11::CLI11 spdlog::spdlog)
orthopack_warnings(orthopack_commands)

add_executable(orthopack_program main.cpp)
set_target_properties(orthopack_program PROPERTIES OUTPUT_NAME orthopack)
target_link_libraries(orthopack_program PRIVATE orthopack_commands)
orthopack_warnings(orthopack_program)
