#include <future>

#include "model/generate.hpp"
#include "support/cases.hpp"
#include "support/errors.hpp"

namespace orthopack::test {
namespace {

TEST(Library, DocumentsSurviveARoundTrip) {
  for_all(100, [] {
    Instance instance = small_instance(5, 4);
    instance.items[0].name = "\"門\"\n</script>";
    instance.unit = "mm";
    demand(instance_from_json(to_json(instance)) == instance, "instance", instance);
    const std::string document = to_json(solve(instance));
    demand(to_json(result_from_json(document)) == document, "result", instance);
  });
}

TEST(Library, ProgressIsReportedAndCanCancel) {
  std::atomic<bool> cancel = false;
  Options options{.cancel = &cancel};
  options.on_progress = [&](const Progress& progress) { cancel = progress.objective > 0; };
  const Result result = solve(generate({.items = 40}), options);
  EXPECT_EQ(result.status, Status::feasible);
  EXPECT_GT(result.objective, 0);
}

TEST(Library, AnExceptionFromTheCallbackEndsTheRun) {
  const Options options{.on_progress = [](const Progress& /*progress*/) { throw Error("enough"); }};
  EXPECT_REFUSED(solve(generate({.items = 40}), options), "enough");
}

TEST(Library, ImprovementsAreVerifiedResults) {
  const Instance instance = generate({.items = 40});
  std::atomic<bool> cancel = false;
  std::optional<Result> interim;
  const Result last = solve(instance, {.cancel = &cancel, .on_improvement = [&](const Result& result) {
                                         interim = result;
                                         cancel = true;
                                       }});
  ASSERT_TRUE(interim);
  EXPECT_EQ(verify(instance, *interim), std::nullopt);
  EXPECT_EQ(interim->status, Status::feasible);
  EXPECT_GT(interim->objective, 0);
  EXPECT_LE(interim->objective, last.objective);
  EXPECT_GE(interim->bound, last.objective);
}

TEST(Library, SeveralThreadsMaySolveAtOnce) {
  std::vector<std::future<Result>> results;
  for (unsigned seed = 1; seed <= 6; ++seed) {
    results.push_back(std::async(std::launch::async, [seed] {
      return solve(generate({.family = Family::perfect, .items = 6, .seed = seed}), {.threads = seed});
    }));
  }
  for (auto& result : results) EXPECT_EQ(result.get().objective, 750'000);
}

}  // namespace
}  // namespace orthopack::test
