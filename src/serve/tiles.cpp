#include "serve/tiles.hpp"

#include <nlohmann/json.hpp>

#include "io/read/text_input.hpp"
#include "serve/http/messages.hpp"
#include "serve/limits.hpp"
#include "serve/tasks/workplace.hpp"

namespace boustro::serve {

std::string Tiles::png(const std::string& id, const std::string& name, int zoom, int column,
                       int row) {
  const std::string task =
      nlohmann::json{{"task", "tile"}, {"uploads", {{name, id}}}, {"tile", {zoom, column, row}}}
          .dump();
  const std::unique_lock lock{mutex_, limits::kTileTime};
  if (!lock) throw Refusal{429, "other tiles are still being cut; wait"};
  if (!worker_ || open_id_ != id + name) {
    worker_.reset();
    worker_.emplace(uploads_, folder_.emplace().path());
    open_id_ = id + name;
  }
  worker_->send(task, false);
  const Clock::time_point deadline = Clock::now() + limits::kTileTime;
  std::string reply;
  while (!reply.ends_with('\n') && Clock::now() < deadline) {
    const std::optional<std::string> more = worker_->answers_until(deadline);
    if (!more) break;
    reply += *more;
  }
  if (reply == "{}\n") return detail::read_bytes(folder_->path() / kTileFile);
  worker_.reset();
  throw Refusal{404, "no tile could be cut there; give a large picture overviews, with gdaladdo"};
}

}  // namespace boustro::serve
