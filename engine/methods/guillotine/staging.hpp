#pragma once

#include "model/cut_rules.hpp"

namespace orthopack::guillotine {

/// A limit on stages, seen from the pieces upwards. Pieces are in layer 0. A block of layer d is a row of blocks of
/// lower layers, along that layer's axis, and the first stage cuts the top layer. With no limit there is only layer 0,
/// whose blocks are joined along both axes.
struct Staging {
  int top = 0;
  AxisNumber first_axis = 0;

  [[nodiscard]] bool joins(int layer, AxisNumber axis) const {
    return top == 0 || (layer > 0 && (axis == first_axis) == ((top - layer) % 2 == 0));
  }
};

}  // namespace orthopack::guillotine
