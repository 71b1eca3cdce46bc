#pragma once

#include <stdexcept>

namespace orthopack {

/// Bad input, or a file that cannot be read or written. The message names the cause and the mend.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace orthopack
