#include "cli/program.hpp"

int main(int argc, char** argv) { return orthopack::cli::run_program(argc, argv, orthopack::cli::run_command); }
