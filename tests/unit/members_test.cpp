// Each member of each portfolio alone, against the oracles. In a whole search, the quickest hides the faults of the
// others. The members come from the tables, so a new row is tested as soon as it is there.
#include "driver/members.hpp"

#include <algorithm>
#include <map>

#include <gmock/gmock.h>

#include "driver/answer.hpp"
#include "io/files.hpp"
#include "support/cases.hpp"
#include "support/errors.hpp"
#include "support/fit_oracle.hpp"
#include "support/oracle.hpp"
#include "support/saw_oracle.hpp"
#include "support/stock_oracle.hpp"

namespace orthopack::test {
namespace {

struct JudgedJob {
  Command command;
  Instance instance;
  std::optional<std::int64_t> optimum;  ///< For fit, 0 stands for yes.
};

JudgedJob judged(Command command, const Instance& instance) {
  const auto optimum = [&]() -> std::optional<std::int64_t> {
    if (!instance.stock.empty() || !instance.blocked.empty()) return stock_oracle(command, instance);
    if (instance.guillotine || instance.stages) return saw_oracle(command, instance);
    if (command == Command::solve) return oracle_value(instance);
    if (command == Command::fit) return oracle_fits(instance) ? std::optional<std::int64_t>(0) : std::nullopt;
    if (command == Command::strip) return oracle_height(instance);
    return command == Command::box ? oracle_area(instance) : oracle_sheets(instance);
  };
  return {command, instance, optimum()};
}

/// Now and then of few sizes in many copies, which some members need.
Instance plain_instance(Command command) {
  Instance instance = command == Command::solve ? small_instance(6, 7) : instance_for(command);
  if ((command != Command::solve && command != Command::fit) || pick(0, 3) > 0) return instance;
  return {.width = pick(4, 6), .height = pick(4, 6), .items = {{pick(2, 3), pick(1, 2), pick(4, 7)}}};
}

/// A job that the table serves, and that the member is sound for.
JudgedJob job_for(std::string_view table, const MemberFacts& member) {
  const auto takes = [&](JobTrait trait) { return (member.sound_for & trait) != 0 && pick(0, 1) == 1; };
  const bool is_sawn = (member.sound_for & free_cuts) == 0 || takes(through_cuts);
  const Command one_sheet = takes(chosen_pieces) ? Command::solve : Command::fit;
  if (table == "blocked" || (table == "plans" && (member.sound_for & own_stock) != 0 && pick(0, 3) > 0)) {
    const Instance instance = table == "plans" ? stock_instance() : blocked_instance();
    return judged(table == "plans" ? Command::sheets : one_sheet,
                  is_sawn ? with_through_cuts_for_brute_force(instance) : instance);
  }
  const std::map<std::string_view, Command> commands{{"knapsack", Command::solve},
                                                     {"fit", Command::fit},
                                                     {"guillotine", one_sheet},
                                                     {"boxes", one_of({Command::strip, Command::box})},
                                                     {"plans", Command::sheets}};
  const Command command = commands.at(table);
  return judged(command, is_sawn ? with_through_cuts(plain_instance(command)) : plain_instance(command));
}

void demand_true(const Result& result, const JudgedJob& job) {
  const bool is_proved = result.status == Status::optimal || result.status == Status::infeasible;
  demand(result.status != Status::infeasible || !job.optimum, "a false no", job.instance);
  demand(!result.has_layout() || job.optimum, "a layout that cannot be", job.instance);
  demand(is_proved != result.stats.proved_by.empty(), "a proof by nobody, or a prover with no proof", job.instance);
  if (job.command == Command::fit || !job.optimum) return;
  const Decimal optimum = *job.optimum;
  demand(result.bound && (job.command == Command::solve ? result.bound >= optimum : result.bound <= optimum),
         "a false bound", job.instance);
  demand(!is_proved || result.objective == optimum, "a false optimum", job.instance);
}

struct Row {
  std::string_view table;
  MemberFacts member;
};

std::vector<Row> all_rows() {
  std::vector<Row> rows;
  for (const auto& [table, members] : member_tables()) {
    for (const MemberFacts& member : members) rows.push_back({table, member});
  }
  return rows;
}

class EachMember : public testing::TestWithParam<Row> {};

TEST_P(EachMember, MeetsTheOraclesAlone) {
  const Row row = GetParam();
  const std::string name(row.member.name);
  int turns = 0;
  std::uint64_t improvements = 0;
  const int cases = for_all(250, [&] {
    const JudgedJob job = job_for(row.table, row.member);
    const bool may_prove = row.member.gives == Gives::proof;
    const Options options{.threads = one_of({1U, 1U, 2U}),
                          .seed = static_cast<std::uint64_t>(pick(1, 99)),
                          .only = {name},
                          .work_limit = may_prove ? 30 : 0.0005};
    const Result result = answer(job.command, job.instance, options);
    demand_true(result, job);
    // A complete search may decline a job, as the sweep across does a symmetric one, but it never leaves one open.
    if (may_prove && result.stats.proved_by.empty())
      demand(result.reason.starts_with("None of the searches"), "no proof: " + result.reason, job.instance);
    for (const MemberStats& ran : result.stats.members) {
      demand(ran.name == name, ran.name + " ran too", job.instance);
      ++turns;
      improvements += ran.improvements;
    }
    for (const std::string& named : {result.stats.found_by, result.stats.proved_by})
      demand(named == name || named.empty() || named == "presolve", named + " got the credit", job.instance);
  });
  // Some members seldom have anything to add on jobs that brute force can judge.
  if (cases < 250) return;
  EXPECT_GT(turns, 10);
  EXPECT_EQ(improvements > 0, row.member.gives != Gives::progress);
}

INSTANTIATE_TEST_SUITE_P(, EachMember, testing::ValuesIn(all_rows()), [](const auto& each) {
  std::string name = std::string(each.param.table) + '_' + std::string(each.param.member.name);
  std::ranges::replace(name, '-', '_');
  return name;
});

/// The smallest grain makes the steps so short that even these jobs are stopped midway.
TEST(Members, KeepAnHonestBoundWhereverTheWorkEnds) {
  const std::vector<Row> rows = all_rows();
  int stopped = 0;
  const int cases = for_all(1500, [&] {
    const Row& row = rows[pick(0, static_cast<int>(rows.size()) - 1)];
    const JudgedJob job = job_for(row.table, row.member);
    const Options options{
        .threads = one_of({1U, 2U}), .grain = 1, .work_limit = one_of({1, 30, 300, 3000}) / effort_per_unit};
    const Result result = answer(job.command, job.instance, options);
    demand_true(result, job);
    stopped += result.stats.proved_by.empty() ? 1 : 0;
  });
  EXPECT_GT(stopped, cases / 10);
}

TEST(Members, AreAllInTheManual) {
  const std::string manual = read_file(TEST_DATA "/../../docs/portfolio.md");
  std::size_t rows = 0;
  for (std::size_t at = manual.find("## The members"); (at = manual.find("\n| `", at + 1)) != std::string::npos;)
    ++rows;
  EXPECT_EQ(rows, all_rows().size());
  for (const Row& row : all_rows())
    EXPECT_THAT(manual, testing::HasSubstr("\n| `" + std::string(row.member.name) + "` |"));
}

TEST(Members, AnUnknownOneIsRefusedWithThoseThatExist) {
  const Instance instance{.width = 5, .height = 5, .items = {{3, 2, 4}}};
  EXPECT_REFUSED(solve(instance, {.only = {"anealer"}}),
                 "`only`: no search is called \"anealer\"; there are all-pieces, annealer,");
  EXPECT_REFUSED(fit(instance, {.without = {"sweep", "x"}}), "`without`: no search is called \"x\"");
  EXPECT_REFUSED(solve(instance, {.algorithm = Algorithm::a2, .only = {"sweep"}}), "`only`");
}

}  // namespace
}  // namespace orthopack::test
