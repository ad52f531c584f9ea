#include "serve/station/flight_logs.hpp"

#include <ctime>

#include "boustro/support/detail/text.hpp"
#include "serve/names.hpp"

namespace boustro::serve {
namespace {

namespace fs = std::filesystem;

/// By the local time, which is how the crew remembers it.
fs::path unused_name_in(const fs::path& folder) {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  std::array<char, 40> stem{};
  std::strftime(stem.data(), stem.size(), "flight-%Y-%m-%d-%H%M%S", localtime_r(&now, &local));
  std::string name = stem.data();
  while (fs::exists(folder / (name + ".tlog"))) name += "b";
  return name + ".tlog";
}

}  // namespace

FlightLogs::~FlightLogs() {
  std::error_code ignored;
  if (!has_flown_) fs::remove_all(file_.parent_path(), ignored);
}

void FlightLogs::begin() {
  file_ = store_.upload(random_id(), "on-the-ground.tlog");
  fs::create_directories(file_.parent_path());
  stream_ = std::ofstream{file_, std::ios::binary};
  has_flown_ = false;
}

void FlightLogs::note(const link::Telemetry& aircraft) {
  constexpr double kAloftM = 0.5;
  const std::scoped_lock lock{mutex_};
  if (!stream_.flush()) {
    stream_.clear();
    throw link::LinkError("the telemetry cannot be kept; make room on the disk");
  }
  if (has_flown_ && !aircraft.is_armed) begin();
  if (has_flown_ || !aircraft.is_armed || !aircraft.position || aircraft.height_m < kAloftM) return;
  const fs::path name = unused_name_in(store_.flights());
  fs::rename(file_, file_.parent_path() / name);
  file_.replace_filename(name);
  has_flown_ = true;
  untaken_.push_back(file_);
  fs::create_hard_link(file_, store_.flights() / name);
}

nlohmann::json FlightLogs::untaken() const {
  const std::scoped_lock lock{mutex_};
  nlohmann::json uploads = nlohmann::json::object();
  std::uintmax_t bytes = 0;
  for (const fs::path& file : untaken_) {
    uploads[file.filename().string()] = file.parent_path().filename().string();
    bytes += fs::file_size(file);
  }
  return {{"uploads", uploads}, {"bytes", bytes}};
}

nlohmann::json FlightLogs::take() {
  const std::scoped_lock lock{mutex_};
  nlohmann::json bundle{{"id", store_.add_files(untaken_)}, {"names", nlohmann::json::array()}};
  for (const fs::path& file : untaken_) bundle["names"].push_back(file.filename().string());
  std::erase_if(untaken_, [&](const fs::path& file) { return file != file_; });
  return bundle;
}

}  // namespace boustro::serve
