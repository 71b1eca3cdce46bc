// Times one job with Google Benchmark. Usage: measure JOB_JSON [Google Benchmark's flags]
#include <iostream>

#include <benchmark/benchmark.h>
#include <hwy/targets.h>

#include "base/names.hpp"
#include "driver/answer.hpp"
#include "job.hpp"
#include "methods/paper/mask_list.hpp"

int main(int argc, char** argv) try {
  using namespace orthopack;
  benchmark::Initialize(&argc, argv);
  if (argc != 2) throw Error("usage: measure JOB_JSON; scripts/bench.sh is the way to run it");
  const bench::Job job = bench::read_job(Json::parse(argv[1]));
  if (!job.internals.vectors) hwy::SetSupportedTargetsForTest(HWY_STATIC_TARGET);
  benchmark::AddCustomContext("compiler", COMPILER);
  benchmark::AddCustomContext("vector_target", vector_target());
  benchmark::RegisterBenchmark("job",
                               [&](benchmark::State& state) {
                                 Result result;
                                 while (state.KeepRunning()) {
                                   result = answer(job.command, job.instance, job.options, job.internals);
                                   state.SetIterationTime(result.stats.seconds);
                                 }
                                 const std::optional<double> gap = result.optimality_gap();
                                 // As a label, since counters are doubles.
                                 Json::Object facts{{"status", name_of(result.status)},
                                                    {"objective", result.objective ? result.objective->str() : ""},
                                                    {"bound", result.bound ? result.bound->str() : ""},
                                                    {"gap", gap ? Json::shortest(*gap) : Json()},
                                                    {"nodes", result.stats.nodes},
                                                    {"space", result.stats.space}};
                                 state.SetLabel(Json(std::move(facts)).dump());
                               })
      ->UseManualTime()
      ->Unit(benchmark::kSecond);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
