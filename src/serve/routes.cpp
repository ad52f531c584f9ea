#include "serve/routes.hpp"

#include "io/read/project.hpp"
#include "job/option_kinds.hpp"
#include "serve/assets.hpp"
#include "serve/tasks/lookups.hpp"

namespace boustro::serve {
namespace {

using nlohmann::json;

std::string page_policy(const std::string& tile_server) {
  return "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
         "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; img-src 'self' data: " +
         origin_of(tile_server);
}

const char* media_type_of(std::string_view name) {
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  if (name.ends_with(".svg")) return "image/svg+xml";
  return name.ends_with(".css") ? "text/css; charset=utf-8" : "text/html; charset=utf-8";
}

}  // namespace

Routes::Routes(Store& store, const Options& options) : store_(store) {
  if (options.link) {
    link::check_address(*options.link);
    station_.emplace(*options.link, store);
  }
  if (options.files.empty()) return;
  opening_["id"] = store.add_files(options.files);
  for (const std::filesystem::path& file : options.files)
    opening_["names"].push_back(file.filename().string());
}

void Routes::add_to(Gate& gate) {
  add_work(gate);
  add_files(gate);
  add_jobs(gate);
  if (station_) add_link(gate, *station_);
  add_page(gate);
}

void Routes::add_page(Gate& gate) {
  gate.add("GET state", [this](const Request&) {
    const std::string project = store_.project();
    json state = tables();
    state.update({{"project", project},
                  {"revision", id_of(project)},
                  {"opening", opening_},
                  {"has_link", station_.has_value()},
                  {"tile_server", store_.tile_server()}});
    return answer(state);
  });
  gate.add("POST place", [](const Request& in) { return answer(place_in(body_of(in))); });
  gate.add("POST length", [](const Request& in) { return answer(length_in(body_of(in))); });
  gate.add("PUT tile-server", [this](const Request& in) {
    const std::string address = body_of(in);
    check_tile_server(address);
    store_.save_tile_server(address);
    return answer(json::object());
  });
  gate.add("GET *", [this](const Request& in) {
    const std::string name = in.path[0].empty() ? "index.html" : in.path[0];
    const std::optional<std::string_view> file = asset(name);
    if (!file) throw Refusal{404, "there is no such file"};
    return Response{.content = std::string{*file},
                    .media_type = media_type_of(name),
                    .headers = {{"Content-Security-Policy", page_policy(store_.tile_server())}}};
  });
}

void Routes::add_work(Gate& gate) {
  gate.add("PUT project", [this](const Request& in) {
    const std::string text = body_of(in);
    if (!detail::project_in(text)) throw InputError("that is no project; reload the page");
    store_.save_project(text, in.query.substr(in.query.find('=') + 1));
    return answer({{"revision", id_of(text)}});
  });
  gate.add("POST earlier", [this](const Request& in) {
    const std::string text = body_of(in);
    // It may be of a newer release.
    if (!json::accept(text)) throw InputError("that is no project; reload the page");
    store_.add_earlier_project(text);
    return answer(json::object());
  });
  gate.add("GET earlier", [this](const Request&) { return answer(store_.earlier_projects()); });
  gate.add("GET earlier/*",
           [this](const Request& in) { return answer(store_.earlier_project(in.path[0])); });
}

void Routes::add_files(Gate& gate) {
  const auto upload = [this](const Request& in) {
    store_.add_upload(in.path[0], in.path[1], *in.body_bytes, in.read_body);
    return answer(json::object());
  };
  gate.add("PUT files/*/*", upload, limits::kUploadBytes);
  gate.add("GET files/*/*", [this](const Request& in) {
    return answer(std::filesystem::exists(store_.upload(in.path[0], in.path[1])));
  });
  gate.add("GET tiles/*/*/*/*/*", [this](const Request& in) {
    const auto number = [&](std::size_t i, std::uint64_t most) {
      return static_cast<int>(detail::count_in(in.path[i], "a tile's number", most));
    };
    return Response{
        tiles_.png(in.path[0], in.path[1], number(2, 30), number(3, 1 << 30), number(4, 1 << 30)),
        "image/png"};
  });
}

void Routes::add_jobs(Gate& gate) {
  gate.add("POST jobs", [this](const Request& in) { return jobs_.start(body_of(in)); });
  gate.add("GET jobs/*/*", [this](const Request& in) {
    return Response{jobs_.output(in.path[0], in.path[1]), "application/octet-stream"};
  });
  gate.add("DELETE jobs/*", [this](const Request& in) {
    jobs_.withdraw(in.path[0]);
    return answer(json::object());
  });
}

void Routes::add_link(Gate& gate, Station& station) {
  gate.add("GET link", [&](const Request&) { return answer(station.status()); });
  gate.add("PUT link", [&](const Request&) {
    station.connect();
    return answer(station.status());
  });
  gate.add("DELETE link", [&](const Request&) {
    station.disconnect();
    return answer(station.status());
  });
  gate.add("POST link/missions/*/*", [this, &station](const Request& in) {
    station.send(in.path[1], jobs_.output(in.path[0], in.path[1]));
    return answer(station.status());
  });
  gate.add("POST link/flights", [&](const Request&) { return answer(station.take_flights()); });
}

}  // namespace boustro::serve
