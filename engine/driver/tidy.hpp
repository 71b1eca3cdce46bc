#pragma once

#include "model/reduction.hpp"
#include "parallel/stop.hpp"

namespace orthopack {

/// A layout that is worth no less and is easier to use. Where all pieces are placed, they are pushed left and down, so
/// that the offcut is in one part. Sheets go from the fullest to the emptiest, and those with equal pieces are laid out
/// alike. A box is made squarer if that comes cheaply.
Layout tidied(const Reduction& reduction, Layout layout, const Stop& stop);

}  // namespace orthopack
