#include <algorithm>
#include <array>
#include <fstream>
#include <future>
#include <map>

#include <gtest/gtest.h>
#include <tbb/global_control.h>
#include <unistd.h>

#include "model/generate.hpp"
#include "orthopack/orthopack.hpp"
#include "parallel/cgroups.hpp"
#include "parallel/cores.hpp"

namespace orthopack::test {
namespace {

std::size_t host_limit() { return tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism); }

/// The parameter is the limit that the host program has set for oneTBB, or 0.
class TwoSolves : public testing::TestWithParam<std::size_t> {};

TEST_P(TwoSolves, GetTheirThreadsInSilenceAndLeaveTheHostsLimitAlone) {
  std::optional<tbb::global_control> control;
  if (GetParam() > 0) control.emplace(tbb::global_control::max_allowed_parallelism, GetParam());
  const std::size_t limit = host_limit();
  const std::array<unsigned, 2> threads{3, 7};
  std::array<std::atomic<int>, 2> reports{};
  std::atomic<bool> cancel = false;
  std::atomic<bool> limit_changed = false;
  const auto run = [&](std::size_t which) {
    Options options{.algorithm = Algorithm::a2, .threads = threads[which], .prune = Prune::none, .cancel = &cancel};
    options.on_progress = [&, which](const Progress& /*progress*/) {
      if (host_limit() != limit) limit_changed = true;
      ++reports[which];
      // Neither ends before the other, so neither can inherit threads.
      if (reports[0] >= 10 && reports[1] >= 10) cancel = true;
    };
    return solve(generate({.items = 9}), options);
  };
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  auto other = std::async(std::launch::async, run, 1);
  const std::array results{run(0), other.get()};
  const std::string printed = testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr();
  EXPECT_EQ(printed, "");
  EXPECT_FALSE(limit_changed);
  for (const std::size_t which : {0, 1}) {
    const auto& workers = results[which].stats.workers;
    EXPECT_EQ(std::ranges::count_if(workers, [](const WorkerStats& worker) { return worker.nodes > 0; }),
              threads[which]);
  }
}

INSTANTIATE_TEST_SUITE_P(Threads, TwoSolves, testing::Values(0, 1));

TEST(Threads, TheDefaultKeepsToTheHostsLimit) {
  const Instance instance = generate({.items = 5});
  EXPECT_EQ(solve(instance).stats.threads, available_cores());
  const tbb::global_control control(tbb::global_control::max_allowed_parallelism, 1);
  EXPECT_EQ(solve(instance).stats.threads, 1U);
}

/// The limit that these files state, as /proc and /sys would.
template <class Limit>
std::optional<Limit> limit_of(std::optional<Limit> (*read)(const std::filesystem::path&),
                              const std::map<std::string, std::string>& files) {
  const auto root = std::filesystem::temp_directory_path() / ("orthopack-cgroup-" + std::to_string(::getpid()));
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const auto limit = read(root);
  std::filesystem::remove_all(root);
  return limit;
}

std::optional<unsigned> quota_of(const std::map<std::string, std::string>& files) { return limit_of(cpu_quota, files); }

TEST(Memory, TheTightestLimitOfTheCgroupsCounts) {
  const auto v2 = [](const char* parent, const char* own) {
    return limit_of(memory_limit, {{"proc/self/mountinfo", "30 24 0:26 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw"},
                                   {"proc/self/cgroup", "0::/jobs/7"},
                                   {"sys/fs/cgroup/jobs/memory.max", parent},
                                   {"sys/fs/cgroup/jobs/7/memory.max", own}});
  };
  EXPECT_EQ(v2("max", "max"), std::nullopt);
  EXPECT_EQ(v2("8589934592", "17179869184"), 8589934592U);
  const auto v1 = [](const char* bytes) {
    return limit_of(memory_limit,
                    {{"proc/self/mountinfo", "41 30 0:32 /a /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory"},
                     {"proc/self/cgroup", "4:memory:/a"},
                     {"sys/fs/cgroup/memory/memory.limit_in_bytes", bytes}});
  };
  EXPECT_EQ(v1("4096"), 4096U);
  EXPECT_EQ(v1("9223372036854771712"), std::nullopt);
}

TEST(Threads, TheTightestQuotaOfCgroupsV2Counts) {
  const auto quota = [](const char* top, const char* parent, const char* own) {
    return quota_of({{"proc/self/mountinfo", "30 24 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw"},
                     {"proc/self/cgroup", "0::/jobs/7"},
                     {"sys/fs/cgroup/cpu.max", top},
                     {"sys/fs/cgroup/jobs/cpu.max", parent},
                     {"sys/fs/cgroup/jobs/7/cpu.max", own},
                     {"sys/fs/cgroup/jobs/8/cpu.max", "100 100000"}});
  };
  EXPECT_EQ(quota("max 100000", "max 100000", "max 100000"), std::nullopt);
  EXPECT_EQ(quota("max 100000", "max 100000", "250000 100000"), 3U);
  EXPECT_EQ(quota("max 100000", "200000 100000", "800000 100000"), 2U);
  EXPECT_EQ(quota("5000 100000", "max 100000", "800000 100000"), 1U);
}

TEST(Threads, AContainerSeesItsCgroupV1AtTheMountPoint) {
  const auto quota = [](const char* microseconds) {
    return quota_of({{"proc/self/mountinfo",
                      "40 30 0:31 /pods/a /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
                      "41 30 0:32 /pods/a /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct"},
                     {"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/pods/a"},
                     {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", microseconds},
                     {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "50000"}});
  };
  EXPECT_EQ(quota("200000"), 4U);
  EXPECT_EQ(quota("-1"), std::nullopt);
  EXPECT_EQ(quota_of({}), std::nullopt);
}

TEST(Threads, RanksDivideOnlyTheCoresThatTheyShare) {
  const std::vector<unsigned> low{0, 1, 2, 3, 4, 5};
  const std::vector<unsigned> high{6, 7};
  EXPECT_EQ(fair_share(low, {low, high}, std::nullopt), 6U);
  EXPECT_EQ(fair_share(high, {low, high}, std::nullopt), 2U);
  EXPECT_EQ(fair_share(low, {low, low, low, high}, std::nullopt), 2U);
  EXPECT_EQ(fair_share(high, {high, high, high}, std::nullopt), 1U);
  EXPECT_EQ(fair_share(low, {low, high}, 6), 3U);
}

}  // namespace
}  // namespace orthopack::test
