#include <fstream>
#include <iomanip>
#include <iostream>
#include <vector>

#include "check.hpp"

int main(int count, char** words) {
  const std::vector<std::string> paths(words + 1, words + count);
  if (paths.size() != 2) {
    const bool asks = paths.size() == 1 && (paths[0] == "--help" || paths[0] == "-h");
    (asks ? std::cout : std::cerr)
        << "Usage: orthopack-check RESULT CERTIFICATE\n\n"
           "Checks a result's layout, and that the certificate from `orthopack certify` proves its claim.\n"
           "The exit status is 0 if both hold, 1 if not, and 2 if a file cannot be read.\n";
    return asks ? 0 : check::unreadable;
  }
  std::vector<std::ifstream> files;
  for (const std::string& path : paths) {
    if (files.emplace_back(path, std::ios::binary)) continue;
    std::cerr << "Unreadable: " << std::quoted(path) << " cannot be opened.\n";
    return check::unreadable;
  }
  const check::Verdict verdict = check::judge(files[0], files[1]);
  (verdict.code == check::unreadable ? std::cerr : std::cout) << verdict.text << '\n';
  return verdict.code;
}
