// certify() and the checker together, against the oracles.
#include "support/certificates.hpp"

#include <filesystem>

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <unistd.h>

#include "certify/claims.hpp"
#include "certify/column_energy.hpp"
#include "certify/scales.hpp"
#include "certify/tree_proof.hpp"
#include "driver/postprocess.hpp"
#include "model/generate.hpp"
#include "support/cases.hpp"
#include "support/fit_oracle.hpp"
#include "support/oracle.hpp"

namespace orthopack::test {
namespace {

namespace certs = certificates;
using Optimum = std::optional<std::int64_t>;

Result answer_to(Command command, const Instance& instance) {
  constexpr std::array questions{&solve, &fit, &strip, &box, &sheets};
  return questions.at(static_cast<std::size_t>(command))(instance, {.threads = 1});
}

/// The engine is quicker than the oracles, so it finds the cases, and they judge.
Optimum engine_optimum(Command command, const Instance& instance) {
  const Result result = answer_to(command, instance);
  return result.has_layout() ? Optimum(result.objective.value_or(0).units()) : std::nullopt;
}

class Certificates : public testing::Test {
 protected:
  ~Certificates() override { std::filesystem::remove(path); }

  static Command any_question() {
    return one_of({Command::solve, Command::fit, Command::strip, Command::box, Command::sheets});
  }

  static Instance oracle_sized(Command command) {
    return command == Command::solve ? small_instance(7, 7) : instance_for(command);
  }

  static Optimum true_optimum(Command command, const Instance& instance) {
    if (command == Command::solve) return oracle_value(instance);
    if (command == Command::fit) return oracle_fits(instance) ? Optimum(0) : std::nullopt;
    if (command == Command::strip) return oracle_height(instance);
    return command == Command::box ? oracle_area(instance) : oracle_sheets(instance);
  }

  static bool is_false(Command command, Optimum claim, Optimum truth) {
    return truth && (!claim || (command == Command::solve ? *truth > *claim : *truth < *claim));
  }

  /// With no layout, so that only the certificate can fail.
  static Result claiming(Command command, const Instance& instance, Optimum bound) {
    return {.command = command,
            .status = bound ? Status::unknown : Status::infeasible,
            .bound = bound ? std::optional<Decimal>(*bound) : std::nullopt,
            .instance = instance};
  }

  static certs::Bound exact_bound(const Result& claim) {
    return claim.bound ? certs::Bound(exact(*claim.bound)) : std::nullopt;
  }

  /// The job, and what the task writes after it. Nothing if that fails.
  std::optional<std::string> written(const Result& claim, const certs::ProofTask& task, unsigned threads = 1) {
    certs::Proof proof(path);
    Stop stop;
    const auto root = [&](certs::ProofWriter& out) {
      certs::Job(claim, exact_bound(claim)).write(out);
      task(out);
    };
    if (!proof.make(root, threads, stop)) return {};
    const std::uint64_t size = proof.publish();
    std::string file = read_file(path);
    RC_ASSERT(file.size() == size);
    return file;
  }

  std::optional<std::string> proof_of(const Result& claim) {
    const certs::Job job(claim, exact_bound(claim));
    const auto proof = certs::claim_proof(job, exact_bound(claim));
    return written(claim, [&](certs::ProofWriter& out) { proof->write(out); });
  }

  std::string job_of(const Result& claim) {
    return unsealed(*written(claim, [](certs::ProofWriter& /*out*/) {}));
  }

  static void demand_refusal(const Result& claim, const std::string& certificate) {
    demand(judged(to_json(claim), certificate).code != check::proved, "a false claim passed", claim.instance);
  }

  /// In one of the ways that let more fit.
  static Instance loosened(Instance instance) {
    const auto add = [](std::optional<Decimal>& side) {
      if (side) side = side->units() + 1;
    };
    Item& item = instance.items[pick(0, static_cast<int>(instance.items.size()) - 1)];
    const int way = pick(0, 7);
    if (way == 0) add(instance.width), add(instance.max_width);
    if (way == 1) add(instance.height), add(instance.max_height);
    if (way == 2 && item.width > 1) item.width = item.width.units() - 1;
    if (way == 3 && item.height > 1) item.height = item.height.units() - 1;
    if (way == 4) instance.rotation = item.rotate = true;
    if (way == 5) instance.gap = instance.margin = 0, instance.square = instance.power_of_two = false;
    if (way == 6 && item.count > 1) item.min_count = std::min(item.min_count, --item.count);
    if (way == 7 && item.value) ++item.count, add(item.value), item.min_count = 0;
    return instance;
  }

  /// A claim that the oracle knows to be false, and the certificate of a true one that is close to it.
  std::tuple<Result, std::string, std::string> false_claim_and_near_proof() {
    const Command command = any_question();
    const Instance instance = oracle_sized(command);
    const Optimum optimum = engine_optimum(command, instance);
    RC_PRE(command != Command::fit || !optimum);
    const Result truth = claiming(command, instance, optimum);
    const std::string file = proof_of(truth).value();
    const std::string steps = unsealed(file).substr(job_of(truth).size());
    RC_PRE(steps.size() > 8 || pick(0, 3) == 0);
    Result claim = truth;
    if (optimum && pick(0, 5) == 0) {
      RC_PRE(*optimum > 0);
      claim.bound = *optimum + (command == Command::solve ? -1 : 1);
    } else {
      for (int changes = 0; !is_false(command, optimum, engine_optimum(command, claim.instance)); ++changes) {
        RC_PRE(changes < 12);
        claim.instance = loosened(claim.instance);
        RC_PRE(claim.instance.width.value_or(1).units() * claim.instance.height.value_or(1).units() <= 128);
      }
    }
    const Optimum bound = claim.bound ? Optimum(claim.bound->units()) : std::nullopt;
    demand(is_false(command, bound, true_optimum(command, claim.instance)), "the claim is true", claim.instance);
    return {claim, file, job_of(claim) + steps};
  }

  static std::string altered(std::string bytes, std::size_t from) {
    for (int changes = pick(1, 3); changes > 0 && bytes.size() > from; --changes) {
      const auto at = static_cast<std::size_t>(pick(static_cast<int>(from), static_cast<int>(bytes.size()) - 1));
      const auto byte = static_cast<char>(one_of({0, 1, bytes[at] + 1, bytes[at] - 1, pick(0, 20), pick(0, 255)}));
      const int way = pick(0, 5);
      if (way <= 2) bytes[at] = byte;
      if (way == 3) bytes.insert(at, 1, byte);
      if (way == 4) bytes.erase(at, pick(1, 4));
      if (way == 5) bytes.insert(at, bytes.substr(at, pick(1, 8)));
    }
    return bytes;
  }

  const std::string path = testing::TempDir() + "orthopack-" + std::to_string(::getpid()) + ".cert";
};

TEST_F(Certificates, OfTrueClaimsPassTheChecker) {
  for_all(1200, [&] {
    const Command command = any_question();
    Instance instance = oracle_sized(command);
    if (command == Command::fit && pick(0, 2) == 0) instance = sliceable_instance(11);
    if (command == Command::solve && pick(0, 5) == 0) instance.items[0].count = Item::unlimited;
    if (instance.items[0].count == Item::unlimited) instance.items[0].width = instance.items[0].height = pick(3, 5);
    const bool is_plain =
        instance.gap == 0 && instance.margin == 0 && command != Command::box && command != Command::strip;
    if (is_plain && pick(0, 2) == 0) instance = magnified(instance, one_of({100, 1'000'000}), 3);
    const Result result = answer_to(command, instance);
    const Certification done = certify(result, path, {.threads = static_cast<unsigned>(pick(1, 3))});
    const check::Verdict verdict = judged(to_json(result), read_file(path));
    if (command == Command::sheets && done.outcome == Certification::Outcome::weaker) {
      demand(done.bound < result.bound && verdict.code == check::not_proved, verdict.text, instance);
      demand(judged(to_json(claiming(command, instance, done.bound->units())), read_file(path)).code == check::proved,
             "the weaker bound is not proved", instance);
      return;
    }
    demand(done.outcome == Certification::Outcome::certified, done.reason, instance);
    demand(verdict.code == check::proved && done.bound == result.bound, verdict.text, instance);
  });
}

TEST_F(Certificates, AreNotMadeForFalseClaimsAndTheSearchShowsALayout) {
  for_all(600, [&] {
    const Command command = one_of({Command::solve, Command::fit, Command::strip, Command::box});
    const Instance instance = oracle_sized(command);
    const Optimum optimum = true_optimum(command, instance);
    RC_PRE(optimum.value_or(-1) >= (command == Command::solve ? 1 : 0));
    const Optimum bound = command == Command::fit ? Optimum() : *optimum + (command == Command::solve ? -1 : 1);
    const Result claim = claiming(command, instance, bound);
    const certs::Job job(claim, exact_bound(claim));
    const auto writer = certs::claim_proof(job, exact_bound(claim));
    certs::Proof proof(path);
    Stop stop;
    demand(!proof.make([&](certs::ProofWriter& out) { writer->write(out); }, 2, stop), "it was proved", instance);
    Result found{.command = command,
                 .status = Status::feasible,
                 .placements = job.placements_of(writer->oriented(proof.layout().value()))};
    enclose(instance, found);
    if (command != Command::fit) found.objective = *optimum;
    demand(!verify(instance, found), verify(instance, found).value_or(""), instance);
  });
}

TEST_F(Certificates, ProveNoFalseClaimNearTheirOwn) {
  for_all(1000, [&] {
    const auto [claim, original, with_its_job] = false_claim_and_near_proof();
    demand_refusal(claim, original);
    demand_refusal(claim, sealed(with_its_job));
  });
}

TEST_F(Certificates, ProveNoWorseLayoutOptimal) {
  for_all(1000, [&] {
    const Command command = one_of({Command::solve, Command::strip, Command::box, Command::sheets});
    const Instance instance = oracle_sized(command);
    Result worse = answer_to(command, instance);
    RC_PRE(!worse.placements.empty());
    certify(worse, path, {.threads = 1});
    if (command == Command::solve) worse.placements.pop_back();
    if (command == Command::sheets) worse.placements[0].sheet = worse.placements.size();
    if (command == Command::strip || command == Command::box) worse.height = worse.height->units() + 1;
    worse.objective = worse.bound = std::nullopt;
    worse.offcuts.clear();
    RC_PRE(!verify(instance, worse) && objective_of(instance, worse) != exact(*true_optimum(command, instance)));
    demand_refusal(worse, read_file(path));
  });
}

TEST_F(Certificates, ThatAreAlteredProveNoFalseClaim) {
  for_all(1000, [&] {
    const auto [claim, original, with_its_job] = false_claim_and_near_proof();
    const std::size_t job_size = job_of(claim).size();
    for (int trial = 0; trial < 10; ++trial)
      demand_refusal(claim, sealed(altered(with_its_job, trial == 0 ? 0 : job_size)));
    const std::string damaged = altered(original, 0);
    if (damaged != original) RC_ASSERT(judged(to_json(claim), damaged).code == check::unreadable);
  });
}

TEST_F(Certificates, FromRulesThatAreTooStrongProveNoFalseClaim) {
  enum Fault { mirrors_all, leaves_gaps, skips_starts, lowers_container, orders_unequal, lifts_too_far, faults };
  std::array<int, faults> refutations{};
  for_all(1000, [&] {
    const Result claim = claiming(Command::fit, snug_instance(9, 8), {});
    RC_PRE(oracle_fits(claim.instance));
    certs::PieceSet set(certs::Job(claim, {}).problem());
    set.keep_fitting_shapes();
    const int fault = pick(0, faults - 1);
    Problem& problem = set.problem;
    if (fault == lowers_container) --problem.height;
    if (fault == lifts_too_far) ++problem.kinds[0].width;
    intervals::Pieces pieces{problem.width, problem.height, {}};
    intervals::GainBranching::StartLists starts(fault == skips_starts ? problem.kinds.size() : 0);
    const Length gap = fault == leaves_gaps ? 4 : 0;
    for (std::uint32_t kind = 0; kind < problem.kinds.size(); ++kind) {
      RC_PRE(problem.fits(problem.kinds[kind], false) && problem.fits(problem.kinds[kind], problem.kinds[kind].turns));
      const Length narrowest_room = problem.width - std::max(problem.kinds[kind].width, problem.kinds[kind].height);
      pieces.add_copies(problem, kind,
                        {std::clamp<Length>(narrowest_room, 0, gap), std::clamp<Length>(narrowest_room, 0, gap)});
      if (fault == skips_starts) starts[kind] = {std::vector<Length>{0, 2, 3, 5, 7}, {0, 1, 3, 4, 6}};
    }
    const std::vector<intervals::Piece> listed = pieces.list;
    for (intervals::Piece& piece : pieces.list) {
      if (fault == orders_unequal) piece.kind = 0;
      for (intervals::Starts& own : piece.domain) own.last -= fault == mirrors_all && !own.empty() ? own.last / 2 : 0;
    }
    const auto tree = std::make_shared<certs::SplitTree>(certs::SplitTree{intervals::GainBranching(pieces, starts)});
    const auto file = written(claim, [&](certs::ProofWriter& out) {
      out.number(1);
      if (fault == lifts_too_far) certs::write_widths(problem, out);
      out.number(certs::Step::tree);
      out.number(pick(0, 1));
      out.number(listed.size());
      for (const intervals::Piece& piece : listed) out.number(piece.kind);
      Effort effort{1'000'000};
      if (pieces.waste() < 0) return out.number(0);
      if (certs::try_tree(tree, out, 1, effort) != certs::Finding::refuted) out.fail("the fault did no harm");
    });
    RC_PRE(file.has_value());
    ++refutations.at(fault);
    demand_refusal(claim, *file);
  });
  for (const int count : refutations) EXPECT_GT(count, 0);
}

/// Alone, since a tree asks it only where the timetable's own rule has failed.
TEST(ColumnEnergy, LeavesRoomForPiecesThatFit) {
  for_all(500, [] {
    const Result claim{.command = Command::fit, .instance = snug_instance(9, 8)};
    RC_PRE(oracle_fits(claim.instance));
    certs::PieceSet set(certs::Job(claim, {}).problem());
    set.keep_fitting_shapes();
    intervals::Pieces pieces{set.problem.width, set.problem.height, {}};
    for (std::uint32_t kind = 0; kind < set.origins.size(); ++kind) pieces.add_copies(set.problem, kind, {});
    intervals::DomainGroup<std::int16_t> group{};
    const intervals::Domains<std::int16_t> root{&group, 1};
    for (std::size_t piece = 0; piece < pieces.list.size(); ++piece) root.set(piece, pieces.list[piece].domain);
    intervals::Timetable<std::int16_t> table(pieces);
    demand(table.propagate(root) && certs::columns_have_room(table, root), "it finds no room", claim.instance);
  });
}

/// Large enough for threads to fork parts of both kinds of tree.
TEST_F(Certificates, ThatManyThreadsWritePassTheChecker) {
  Instance squares{.width = 50, .height = 50, .rotation = false};
  for (int side = 1; side <= 19; ++side) squares.items.push_back({side, side});
  const Instance tight = generate({.items = 12, .seed = 3});
  for (const Result& result : {box(squares), fit(squares), solve(tight)}) {
    for (const unsigned threads : {2U, 7U}) {
      EXPECT_EQ(certify(result, path, {.threads = threads}).outcome, Certification::Outcome::certified);
      EXPECT_EQ(judged(to_json(result), read_file(path)).code, check::proved);
    }
  }
}

TEST_F(Certificates, KeepTheirOrderThroughForksAndRewinds) {
  certs::Proof proof(path);
  Stop stop;
  constexpr std::size_t long_run = 2'500'000;
  const auto root = [&](certs::ProofWriter& out) {
    for (std::size_t byte = 0; byte < long_run; ++byte) out.number(int{'a'});
    const certs::ProofWriter::Mark mark = out.mark();
    for (std::size_t byte = 0; byte < long_run; ++byte) out.number(int{'x'});
    out.rewind(mark);
    out.fork([](certs::ProofWriter& last) { last.number(int{'e'}); });
    out.fork([](certs::ProofWriter& middle) {
      middle.fork([](certs::ProofWriter& inner) { inner.number(int{'d'}); });
      middle.number(int{'c'});
    });
    out.number(int{'b'});
  };
  ASSERT_TRUE(proof.make(root, 3, stop));
  EXPECT_GT(proof.publish(), long_run);
  EXPECT_TRUE(read_file(path) == sealed(std::string(long_run, 'a') + "bcde"));
}

}  // namespace
}  // namespace orthopack::test
