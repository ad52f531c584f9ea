#pragma once

#include "serve/gate.hpp"
#include "serve/jobs.hpp"
#include "serve/serve.hpp"
#include "serve/station/station.hpp"
#include "serve/store.hpp"
#include "serve/tiles.hpp"

namespace boustro::serve {

/// All that the page can ask for. web/api.js is the other side.
class Routes {
 public:
  /// The store and the routes must outlive the serving.
  Routes(Store& store, const Options& options);

  void add_to(Gate& gate);

 private:
  void add_page(Gate& gate);
  void add_work(Gate& gate);
  void add_files(Gate& gate);
  void add_jobs(Gate& gate);
  void add_link(Gate& gate, Station& station);

  Store& store_;
  nlohmann::json opening_;
  Jobs jobs_{store_.uploads()};
  Tiles tiles_{store_.uploads()};
  std::optional<Station> station_;
};

}  // namespace boustro::serve
