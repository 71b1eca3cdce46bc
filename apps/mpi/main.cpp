// orthopack-mpi. Rank 0 reads the flags and the files and writes the result; the others learn all they need from it.
#include <numeric>
#include <thread>

#include <unistd.h>

#include "cli/log.hpp"
#include "cli/program.hpp"
#include "cli/signals.hpp"
#include "coordinator.hpp"
#include "tools/cluster.hpp"

namespace orthopack::mpi {
namespace {

/// Between looks at the post. The main thread shares its cores with the search, so it must not spin.
constexpr std::chrono::microseconds shortest_nap{200};
constexpr std::chrono::microseconds longest_nap{5000};

/// The cores that each rank on this host may use.
std::vector<std::vector<unsigned>> cores_of_neighbours(const std::vector<unsigned>& own) {
  MPI_Comm host = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
  int ranks = 1;
  MPI_Comm_size(host, &ranks);
  const int size = static_cast<int>(own.size());
  std::vector<int> sizes(ranks);
  MPI_Allgather(&size, 1, MPI_INT, sizes.data(), 1, MPI_INT, host);
  std::vector<int> starts{0};
  std::partial_sum(sizes.begin(), sizes.end(), std::back_inserter(starts));
  std::vector<unsigned> cores(starts.back());
  MPI_Allgatherv(own.data(), size, MPI_UNSIGNED, cores.data(), sizes.data(), starts.data(), MPI_UNSIGNED, host);
  MPI_Comm_free(&host);
  std::vector<std::vector<unsigned>> all(ranks);
  for (int rank = 0; rank < ranks; ++rank)
    all[rank].assign(cores.begin() + starts[rank], cores.begin() + starts[rank + 1]);
  return all;
}

struct RankCores {
  std::size_t own;
  std::size_t ranks_on_host;
  unsigned share;  ///< The default number of threads.

  [[nodiscard]] unsigned threads(unsigned wanted) const { return wanted > 0 ? wanted : share; }
};

RankCores count_cores() {
  const std::vector<unsigned> own = allowed_cores();
  const auto all = cores_of_neighbours(own);
  return {own.size(), all.size(), fair_share(own, all, cpu_quota())};
}

/// The launcher's cores are those that the job was given on this host.
void warn_of_binding(const RankCores& cores, unsigned wanted) {
  const std::size_t given = allowed_cores(::getppid()).size();
  if (cores.own >= std::min<std::size_t>(wanted > 0 ? wanted : given / cores.ranks_on_host, given)) return;
  cli::log_warning("rank 0 is bound to " + counted(static_cast<std::int64_t>(cores.own), "core") +
                   ", which starves its threads; give mpirun --bind-to none, or --map-by slot:PE=THREADS");
}

void serve(Post& post, Node& node, Coordinator* coordinator) {
  auto nap = shortest_nap;
  while (!post.flushed() || !(coordinator != nullptr ? coordinator->ended() : node.ended())) {
    bool quiet = true;
    while (auto delivery = post.receive()) {
      quiet = false;
      if (coordinator != nullptr && delivery->message.is_for_coordinator()) {
        coordinator->handle(delivery->from, std::move(delivery->message));
      } else {
        node.handle(std::move(delivery->message));
      }
    }
    node.attend();
    if (coordinator != nullptr) coordinator->attend();
    nap = quiet ? std::min(nap + nap / 4, longest_nap) : shortest_nap;
    if (quiet) std::this_thread::sleep_for(nap);
  }
}

std::string briefing(const RunContext& context, unsigned threads, Timing timing) {
  const Options& options = context.options;
  return Json(Json::Object{{"command", name_of(context.command)},
                           {"instance", instance_document(context.instance)},
                           {"order", order_document(context.space.order())},
                           {"round", Json::array_of(context.space.round())},
                           {"threads", threads},
                           {"grain", options.grain},
                           {"partitioner", name_of(options.partitioner)},
                           {"prune", name_of(options.prune)},
                           {"seed", options.seed},
                           {"table_megabytes", options.table_megabytes},
                           {"only", joined(options.only, ",")},
                           {"without", joined(options.without, ",")},
                           {"is_part", options.shard || options.range},
                           {"report_every", Json::rounded(timing.report_every, 6)},
                           {"rank_timeout", Json::rounded(timing.rank_timeout, 6)}})
      .dump();
}

void follow(Post& post, const Json& brief, const RankCores& cores) {
  cli::catch_signals();
  const Instance instance = brief.need("instance", read_instance);
  const SearchOrder order = brief.need("order", read_order);
  Options options{.threads = cores.threads(static_cast<unsigned>(brief.need("threads", &Json::whole))),
                  .grain = brief.need("grain", &Json::whole),
                  .partitioner = named<Partitioner>(brief.need("partitioner", &Json::string)),
                  .prune = named<Prune>(brief.need("prune", &Json::string)),
                  .seed = brief.need("seed", &Json::whole),
                  .table_megabytes = brief.need("table_megabytes", &Json::whole),
                  .cancel = &cli::interrupted()};
  for (const auto& [key, names] : {std::pair("only", &options.only), {"without", &options.without}}) {
    if (const std::string list = brief.need(key, &Json::string); !list.empty()) *names = parse_words(list);
  }
  if (brief.need("is_part", &Json::flag)) options.range.emplace();
  Internals internals{.process = static_cast<unsigned>(post.rank()), .processes = static_cast<unsigned>(post.ranks())};
  adopt_order(order, options, internals);
  internals.driver = [&](RunContext& context) {
    require_order(context.space, order);
    const auto round = brief.each("round", [](const Json& number) { return number.whole(); });
    if (!context.space.resume_round(round)) throw Error("the ranks disagree on the first round");
    Node node(context, post, {brief.need("report_every", &Json::real), brief.need("rank_timeout", &Json::real)});
    serve(post, node, nullptr);
    return RunTotals{};
  };
  answer(named<Command>(brief.need("command", &Json::string)), instance, options, internals);
}

int lead(Post& post, cli::Request request, const RankCores& cores, bool& briefed) {
  if (std::ranges::count(names(Command{}), request.command) == 0)
    throw Error(request.command + " does not run under MPI; use the program orthopack");
  const unsigned wanted = request.options.threads;
  warn_of_binding(cores, wanted);
  const double timeout = std::min(request.rank_timeout.value_or(60), 1e9);
  const Timing timing{std::min({0.5, request.options.checkpoint_every / 4, timeout / 4}), timeout};
  request.options.threads = cores.threads(wanted);
  Internals internals{.processes = static_cast<unsigned>(post.ranks())};
  request.internals = &internals;
  internals.driver = [&](RunContext& context) {
    if (!choose_engine(context.command, context.instance, context.options).supports(Feature::parts))
      throw Error(special_setting(context.instance) + " does not run under MPI; use the program orthopack");
    briefed = true;
    try {
      Post::broadcast(briefing(context, wanted, timing));
      const Stopwatch watch;
      Node node(context, post, timing);
      Coordinator coordinator(context, post, timing);
      serve(post, node, &coordinator);
      cli::log_detail("rank 0 received " + std::to_string(post.received()) + " messages in " +
                      fixed(watch.seconds(), 2) + " s");
      return coordinator.totals();
    } catch (const std::exception& failure) {
      abort_job(std::string("rank 0: ") + failure.what());
    }
  };
  return cli::run_command(request);
}

int run(int argc, const char* const* argv) {
  Post post;
  const RankCores cores = count_cores();
  if (post.rank() == 0) {
    bool briefed = false;
    const int status =
        cli::run_program(argc, argv, [&](const cli::Request& request) { return lead(post, request, cores, briefed); });
    if (!briefed) Post::broadcast("");
    return status;
  }
  try {
    if (const std::string brief = Post::broadcast(""); !brief.empty()) follow(post, Json::parse(brief), cores);
  } catch (const std::exception& failure) {
    abort_job("rank " + std::to_string(post.rank()) + ": " + failure.what());
  }
  return cli::exit_ok;
}

}  // namespace
}  // namespace orthopack::mpi

int main(int argc, char** argv) {
  int granted = MPI_THREAD_SINGLE;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &granted);
  if (granted < MPI_THREAD_FUNNELED)
    orthopack::mpi::abort_job("this MPI allows no threads; use one with MPI_THREAD_FUNNELED");
  const int status = orthopack::mpi::run(argc, argv);
  MPI_Finalize();
  return status;
}
