// The building blocks of A2 and the parallel layer.
#include <benchmark/benchmark.h>

#include "base/random.hpp"
#include "methods/paper/mask_list.hpp"
#include "methods/paper/numbering.hpp"
#include "methods/paper/trees.hpp"
#include "search/space.hpp"

namespace orthopack {
namespace {

void unrank(benchmark::State& state) {
  const A2Numbering numbering({100, 100, {{.width = 2, .height = 3, .max_count = state.range(0), .turns = true}}});
  const BigInt index = numbering.size() / 3;
  while (state.KeepRunning()) benchmark::DoNotOptimize(numbering.unrank(index));
}
BENCHMARK(unrank)->ArgName("n")->Arg(5)->Arg(10)->Arg(20)->Arg(100);

void decode_code(benchmark::State& state) {
  const auto k = static_cast<std::size_t>(state.range(0));
  Random random(1);
  std::vector<Node> digits(4096 + k);
  for (Node& digit : digits) digit = random.below(k + 1);
  TreeGrower grower;
  grower.reset(std::vector<Length>(k + 1, 7));
  for (std::size_t first = 0; state.KeepRunning(); first = (first + 1) % 4096) {
    for (std::size_t step = 0; step < k; ++step) grower.attach(step, step + 1 < k ? digits[first + step] : 0);
    benchmark::DoNotOptimize(grower.end(1));
  }
}
BENCHMARK(decode_code)->ArgName("k")->Arg(5)->Arg(8)->Arg(11);

/// A join that finds nothing, as nearly all do, and so reads the whole list.
void join(benchmark::State& state) {
  MaskList list(state.range(2) == 1);
  list.reset(static_cast<std::size_t>(state.range(0)));
  Random random(1);
  const auto draw = [&] { return PairMask{random.below(1ULL << 55) | 1, random.below(1ULL << 55)}; };
  while (list.size() < static_cast<std::size_t>(state.range(1))) list.add(draw());
  const PairMask probe = draw();
  while (state.KeepRunning()) benchmark::DoNotOptimize(list.has_disjoint(probe));
  state.SetLabel(state.range(2) == 1 ? vector_target() : "scalar");
}
BENCHMARK(join)->ArgNames({"k", "masks", "vectors"})->ArgsProduct({{8, 16}, {64, 1024}, {0, 1}});

void incumbent_read(benchmark::State& state) {
  static const BestLayout incumbent;
  while (state.KeepRunning()) benchmark::DoNotOptimize(incumbent.value());
}
BENCHMARK(incumbent_read)->Threads(1)->Threads(2);

void incumbent_raise(benchmark::State& state) {
  static BestLayout incumbent;
  while (state.KeepRunning()) incumbent.offer(incumbent.value() + 1, Layout(16));
}
BENCHMARK(incumbent_raise)->Threads(1)->Threads(2);

}  // namespace
}  // namespace orthopack
