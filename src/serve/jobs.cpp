#include "serve/jobs.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "serve/guarded_server.hpp"
#include "serve/worker/worker.hpp"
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

  /// False once the client has gone.
  bool pass_on(bool is_first, httplib::DataSink& sink) {
    constexpr std::chrono::milliseconds kBetweenLooks{10};
    const std::optional<std::string> more =
        is_first ? detail::join(R"({"job":")", id_, "\"}\n")
                 : worker_->answers_until(Clock::now() + kBetweenLooks);
    has_ended_ = !more;
    if (has_ended_) sink.done();
    return has_ended_ ||
           (more->empty() ? sink.is_writable() : sink.write(more->data(), more->size()));
  }

 private:
  Jobs& jobs_;
  std::string id_ = random_id();
  Folder folder_;
  std::optional<WorkerProcess> worker_;
  bool has_ended_ = false;
};

void Jobs::start(const std::string& task, httplib::Response& response) {
  if (!free_places_.try_acquire()) {
    throw Refusal{429, detail::join(limits::kJobs, " jobs are under way, which is the limit; ",
                                    "wait, or close the other windows")};
  }
  const auto running = std::make_shared<Running>(*this);
  running->start(task);
  response.set_chunked_content_provider("application/x-ndjson",
                                        [running](std::size_t sent, httplib::DataSink& sink) {
                                          return running->pass_on(sent == 0, sink);
                                        });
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
