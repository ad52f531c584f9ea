#include "boustro/job/job.hpp"

#include "support/testing.hpp"

namespace boustro::test {
namespace {

using Jobs = Scratch;

TEST_F(Jobs, OptionsByNameLeadFromFilesToFiles) {
  job::Settings settings{.files = {{put("a.wkt", "POLYGON ((0 0, 40 0, 40 20, 0 20))")}}};
  for (const auto& [name, text] : {std::pair{"--footprint", "20ft"},
                                   {"--side-overlap", "50%"},
                                   {"--effort", "Fast"},
                                   {"--perimeter", "false"}})
    job::set(settings, name, text);
  job::set(settings, "-o", (folder / "a.json").string());
  const job::Job planning{settings};
  EXPECT_THAT(planning.loaded().contents, Contains("a.wkt: 1 area"));
  const job::Result planned = planning.run();

  settings = {
      .command = job::Command::verify, .files = settings.files, .paths = planned.written.files};
  for (const auto& [sweep, passes] : {std::pair{"3.048", true}, {"2.5", false}}) {
    job::set(settings, "--sweep-distance", sweep);
    EXPECT_EQ(job::Job{settings}.run().passes, passes);
  }
}

TEST(Options, EveryDefaultIsAValueThatItsOptionTakes) {
  std::size_t defaults = 0;
  for (const job::Option& option : job::options()) {
    job::Settings settings;
    if (option.default_value.empty()) continue;
    EXPECT_NO_THROW(job::set(settings, option.name, option.default_value)) << option.name;
    EXPECT_TRUE(settings.options.refine && settings.options.speed == 3) << option.name;
    ++defaults;
  }
  EXPECT_GT(defaults, 15U);
}

TEST(Options, ThoseThatDoNotGoTogetherAreRefused) {
  const auto error = [](const std::vector<const char*>& names) {
    return error_of([&] {
      job::Settings settings;
      for (const char* name : names) job::set(settings, name, "0.5");
      job::check(settings);
    });
  };
  EXPECT_THAT(error({"--reserve"}), HasSubstr("requires --max-flight-time"));
  EXPECT_THAT(error({"--overlap", "--sweep-distance"}), HasSubstr("excludes"));
  EXPECT_THAT(error({"--path"}), HasSubstr("other command"));
  EXPECT_THAT(error({"--sped"}), HasSubstr("unknown"));
}

}  // namespace
}  // namespace boustro::test
