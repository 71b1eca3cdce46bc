#pragma once

#include <string_view>
#include <vector>

#include "search/search.hpp"

namespace orthopack {

/// The most that a member can give. A complete search gives layouts and bounds too, and a proof in the end.
enum class Gives { progress, layouts, bounds, proof };

/// A job is described by a set of these.
enum JobTrait : unsigned {
  free_cuts = 1U << 0,
  through_cuts = 1U << 1,
  any_cuts = free_cuts | through_cuts,
  blocked_areas = 1U << 2,
  chosen_pieces = 1U << 3,  ///< Values decide which copies are placed.
  own_stock = 1U << 4,      ///< There are sheets of several types, or of a limited count.
  part_of_space = 1U << 5,  ///< A shard or a range, in which a search of the whole space would be repeated.
};

enum class RunsOn {
  each_worker,
  first_worker,
  last_worker,
  any_worker,  ///< There is one such search, and whichever worker gives it a turn goes on with it.
};

struct MemberFacts {
  std::string_view name;
  Gives gives;
  unsigned sound_for;  ///< It takes no job that has a trait beyond these.
  RunsOn runs_on = RunsOn::each_worker;
};

/// How a member has fared so far on one worker.
struct Standing {
  std::size_t row;
  double clock;  ///< The effort that a share of 1 has earned.
  double spent;
  double spent_by_all;
  double fruitless;  ///< The effort of all heuristics since one of them last improved the layout.
  bool found_last;   ///< Whether no other heuristic has found a better layout since this one last did.
};

/// One row of a portfolio's table. Shares and head starts only decide how soon an answer comes, never what is proved,
/// so floating point is safe in them.
template <class Job>
struct Member {
  MemberFacts facts;
  /// Null stands for always. A member that users ask for by name runs in any case.
  bool (*is_worth_running)(const Job&) = nullptr;
  /// Asked before each turn. Null stands for never.
  bool (*is_over)(const Job&) = nullptr;
  /// Its first credit, in effort. A debt makes it start late, so that an easy job never pays for its set-up.
  std::function<double(const Job&)> head_start{};
  /// Members get effort in proportion to their shares.
  std::function<double(const Job&, const Standing&)> share;
  /// Called at its first turn. It gives null if it cannot take the job after all.
  std::unique_ptr<Search> (*make)(Job&);
};

/// The first row that is sound for a job is its main search.
template <class Job>
using MemberTable = std::vector<Member<Job>>;

/// For a share or a head start that is the same for all jobs.
inline auto always(double amount) {
  return [amount](const auto&... /*any*/) { return amount; };
}

template <class Job>
std::vector<MemberFacts> facts_of(const MemberTable<Job>& table) {
  std::vector<MemberFacts> facts;
  for (const Member<Job>& member : table) facts.push_back(member.facts);
  return facts;
}

}  // namespace orthopack
