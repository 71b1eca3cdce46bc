// The public readers and writers, as a program without a command line uses them.
#include "orthopack/formats.hpp"

#include <cmath>
#include <filesystem>

#include <unistd.h>

#include "base/option_values.hpp"
#include "base/search_options.hpp"
#include "cli/setting_names.hpp"
#include "io/files.hpp"
#include "orthopack/orthopack.hpp"
#include "support/errors.hpp"

namespace orthopack::test {
namespace {

using testing::HasSubstr;

constexpr std::string_view cut_list = "name;width;height;count\ndoor;400,5;700;2\nshelf;300;200;1\n";

Result plan() { return sheets(parse_instance(cut_list, {.container = "1000x800"})); }

TEST(Formats, ReadAListAndLayTheOptionsOverIt) {
  std::string notes;
  const Instance instance = parse_instance(cut_list, {.unit = "mm",
                                                      .container = "1x0.8m",
                                                      .items = {"50x60x3"},
                                                      .rotation = false,
                                                      .gap = "3",
                                                      .on_note = [&](const std::string& note) { notes += note; }});
  const Instance expected{.width = 1000,
                          .height = 800,
                          .items = {{.width = Decimal(4005, 1), .height = 700, .count = 2, .name = "door"},
                                    {.width = 300, .height = 200, .name = "shelf"},
                                    {.width = 50, .height = 60, .count = 3}},
                          .rotation = false,
                          .gap = 3,
                          .unit = "mm"};
  EXPECT_EQ(to_json(instance), to_json(expected));
  EXPECT_THAT(notes, HasSubstr("width"));
  EXPECT_EQ(adjust_instance(instance, {.margin = "1cm"}).margin, 10);
}

TEST(Formats, KnowAUnitInCapitalsOfAnyAlphabet) { EXPECT_EQ(adjust_instance({.unit = "ММ"}, {.gap = "1cm"}).gap, 10); }

TEST(Formats, RefuseOptionsThatMeanNothing) {
  EXPECT_REFUSED(parse_instance(cut_list, {.format = "pdf"}), "`format`");
  EXPECT_REFUSED(parse_instance(cut_list, {.rows = {{3, 2}}}), "`rows`");
  EXPECT_REFUSED(parse_instance(cut_list, {.sheet = "Parts"}), "`sheet` does not apply");
  EXPECT_REFUSED(parse_instance(cut_list, {.decimal_mark = ';'}), "`decimal_mark`");
  EXPECT_REFUSED(parse_instance(cut_list, {.stages = -1}), "`stages`");
  EXPECT_REFUSED(parse_instance(cut_list, {.bins = "bins.csv"}), "`bins`");
  EXPECT_REFUSED(parse_instance(cut_list, {.round_to_limits = true}), "`question`");
}

TEST(Formats, EveryInputFormatHasAReaderThatRefusesNonsense) {
  ASSERT_THAT(input_formats(), testing::IsSupersetOf({"auto", "json", "csv", "xlsx"}));
  for (const std::string& format : input_formats())
    EXPECT_THROW(parse_instance("?", {.format = format}), Error) << format;
}

TEST(Formats, SaveByTheExtensionAndLoadAgain) {
  const auto folder = std::filesystem::temp_directory_path() / ("orthopack-formats-" + std::to_string(::getpid()));
  std::filesystem::create_directory(folder);
  const Result result = plan();
  for (const std::string& format : output_formats()) {
    const std::string path = folder / ("plan." + format);
    save(result, path);
    EXPECT_EQ(read_file(path), render(result, format));
  }
  EXPECT_THAT(read_file(folder / "plan.svg"), testing::AllOf(HasSubstr("<svg"), HasSubstr("door")));
  EXPECT_EQ(load_result(folder / "plan.json").placements, result.placements);
  write_file(folder / "list.csv", cut_list);
  EXPECT_EQ(load_instance(folder / "list.csv", {.container = "1000x800"}), result.instance);
  EXPECT_REFUSED(save(result, folder / "plan.pdf"), "use one of json, csv, svg");
  EXPECT_FALSE(std::filesystem::exists(folder / "plan.pdf"));
  std::filesystem::remove_all(folder);
}

TEST(Formats, ShowOnlyALegalLayout) {
  Result result = plan();
  result.placements[0].x = 999;
  for (const std::string& format : output_formats()) {
    if (format != "json") {
      EXPECT_REFUSED(render(result, format), "only a legal layout is drawn");
    }
  }
  result.instance = {};
  EXPECT_REFUSED(render(result, "svg"), "carries no instance");
}

TEST(OptionTable, RefusesWhatAFlagWouldAndNamesTheField) {
  EXPECT_NO_THROW(check_option_values({}));
  EXPECT_NO_THROW(check_option_values({.threads = 4096, .time_limit = INFINITY, .seed = ~0ULL, .within = 0}));
  EXPECT_REFUSED(check_option_values({.algorithm = static_cast<Algorithm>(99)}), "`algorithm`");
  EXPECT_REFUSED(check_option_values({.threads = 4097}), "from 1 to 4096");
  EXPECT_REFUSED(check_option_values({.time_limit = -0.5}), R"(`time_limit`: "-0.5" is not allowed)");
  EXPECT_REFUSED(check_option_values({.time_limit = NAN}), "`time_limit`");
  EXPECT_REFUSED(check_option_values({.shard = Shard{3, 2}}), "not a shard");
  EXPECT_REFUSED(check_option_values({.range = IndexRange{}, .shard = Shard{}}), "use one of them");
  EXPECT_REFUSED(check_option_values({.checkpoint = "-"}), "standard input");
  EXPECT_REFUSED(check_option_values({.checkpoint_every = 0}), "`checkpoint_every`");
  EXPECT_REFUSED(check_option_values({.stall = 0}), "above 0");
  EXPECT_REFUSED(check_option_values({.memory_megabytes = 1U << 25}), "`memory_megabytes`");
}

TEST(OptionTable, ReadsWordsBetweenCommasAndAddsToThem) {
  struct Settings {
    std::vector<std::string> members;
  } settings;
  const auto members = value::words(&Settings::members, "MEMBER[,...]");
  members.read(settings, "beam, skyline");
  members.read(settings, "sweep");
  EXPECT_THAT(settings.members, testing::ElementsAre("beam", "skyline", "sweep"));
  EXPECT_REFUSED(members.read(settings, "beam,,sweep"), "empty entry");
}

TEST(SettingNames, BecomeFlagsInTheProgram) {
  EXPECT_EQ(cli::with_flag_names("`table_megabytes`, `ignored_rows = 3`"), "--table-size, --ignore-row 3");
  EXPECT_EQ(cli::with_flag_names("give `max_width`, or `algorithm = a2`"), "give --max-width, or --algorithm a2");
  EXPECT_EQ(cli::with_flag_names("add `rotation = false`"), "add --no-rotation");
  EXPECT_EQ(cli::with_flag_names("the item `left door`, or `unit = "), "the item `left door`, or `unit = ");
}

}  // namespace
}  // namespace orthopack::test
