#include "problems/fit/fit_question.hpp"

#include "problems/fit/fit_space.hpp"
#include "problems/knapsack/guillotine_space.hpp"

namespace orthopack {

constinit const Question fit_question{
    .formulation = {.command = Command::fit, .score = total_value},
    .make_space = make_fit_space,
    .make_guillotine_space = make_guillotine_space,
    .finish = compacted_layout,
};

}  // namespace orthopack
