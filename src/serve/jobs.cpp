#include "serve/jobs.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "serve/names.hpp"
#include "serve/tasks/workplace.hpp"
#include "serve/worker_process.hpp"

namespace boustro::serve {

class Jobs::Running {
 public:
  explicit Running(Jobs& jobs) : jobs_(jobs) {}
  ~Running() {
    worker_.reset();
    if (!has_ended_ || !folder_ || !std::filesystem::exists(folder_->path() / kOutputFolder))
      jobs_.withdraw(id_);
    jobs_.free_places_.release();
  }
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;

  void start(const std::string& task) {
    folder_ = std::make_shared<const detail::TemporaryFolder>();
    worker_.emplace(jobs_.uploads_, folder_->path()).send(task, true);
    const std::scoped_lock lock{jobs_.mutex_};
    jobs_.kept_.emplace_back(id_, folder_);
    if (jobs_.kept_.size() > limits::kKeptPlans) jobs_.kept_.pop_front();
  }

  [[nodiscard]] const std::string& id() const { return id_; }

  /// As Response::more.
  std::optional<std::string> more() {
    constexpr std::chrono::milliseconds kBetweenLooks{10};
    std::optional<std::string> answers = worker_->answers_until(Clock::now() + kBetweenLooks);
    has_ended_ = !answers;
    return answers;
  }

 private:
  Jobs& jobs_;
  std::string id_ = random_id();
  Folder folder_;
  std::optional<WorkerProcess> worker_;
  bool has_ended_ = false;
};

Response Jobs::start(const std::string& task) {
  if (!free_places_.try_acquire()) {
    throw Refusal{429, detail::join(limits::kJobs, " jobs are under way, which is the limit; ",
                                    "wait, or close the other windows")};
  }
  const auto running = std::make_shared<Running>(*this);
  running->start(task);
  return {.content = detail::join(R"({"job":")", running->id(), "\"}\n"),
          .media_type = "application/x-ndjson",
          .more = [running] { return running->more(); }};
}

std::string Jobs::output(const std::string& id, const std::string& name) {
  const std::scoped_lock lock{mutex_};
  for (const auto& [own_id, folder] : kept_) {
    const std::filesystem::path file = folder->path() / kOutputFolder / name;
    if (own_id == id && detail::is_plain_name(name) && std::filesystem::exists(file))
      return detail::read_bytes(file);
  }
  throw Refusal{404, "that plan is out of date; reload the page"};
}

void Jobs::withdraw(const std::string& id) {
  const std::scoped_lock lock{mutex_};
  std::erase_if(kept_, [&](const auto& one) { return one.first == id; });
}

}  // namespace boustro::serve
