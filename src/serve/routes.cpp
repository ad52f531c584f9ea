#include "serve/routes.hpp"

#include "boustro/job/options.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/project.hpp"
#include "io/table/coordinates.hpp"
#include "job/option_kinds.hpp"
#include "serve/assets.hpp"

namespace boustro::serve {
namespace {

using httplib::Request;
using httplib::Response;
using nlohmann::json;

constexpr std::size_t kLongestText = 500;

json option_rows() {
  constexpr std::array kKinds{"quantity", "count", "text", "choice", "flag", "file", "files"};
  json rows = json::array();
  for (const job::Option& option : job::options()) {
    if (option.only_for == job::Command::verify) continue;
    json rivals = json::array();
    for (const job::Option& other : job::options()) {
      if (detail::are_rivals(option, other)) rivals.push_back(other.name.substr(2));
    }
    rows.push_back({{"name", option.name.substr(2)},
                    {"kind", kKinds.at(static_cast<std::size_t>(option.kind))},
                    {"form", option.form},
                    {"help", option.help},
                    {"usual", option.default_value},
                    {"group", option.group},
                    {"needs", option.needs.empty() ? "" : option.needs.substr(2)},
                    {"rivals", std::move(rivals)}});
  }
  return rows;
}

/// "https://host:port" of a tile server's address, or "" if it is not one.
std::string origin_of(const std::string& address) {
  static const std::regex form{R"((https?://[A-Za-z0-9.-]+(:\d+)?)/[!-~]*\{z\}[!-~]*)"};
  std::smatch parts;
  return address.size() <= kLongestText && std::regex_match(address, parts, form) ? parts.str(1)
                                                                                  : "";
}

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

json place_in(const std::string& text) {
  const std::optional<Point> place = text.size() <= kLongestText
                                         ? detail::to_place(text, detail::AxisOrder::lat_lon)
                                         : std::nullopt;
  if (!place || std::abs(place->y) > 85 || std::abs(place->x) > 180)
    throw InputError("that is no place on this map; give latitude, longitude like 47.3769, 8.5417");
  return {place->x, place->y};
}

double length_in(const std::string& text) {
  const double length_m = detail::quantity_in(text, "that", "M");
  if (!(length_m >= 0.01 && length_m <= boustro::limits::kExtentM))
    throw InputError("that is no size of a shape; give one from 1 cm to 200 km");
  return length_m;
}

}  // namespace

Routes::Routes(Store& store, const std::vector<std::filesystem::path>& files) : store_(store) {
  if (files.empty()) return;
  opening_["id"] = store.add_files(files);
  for (const std::filesystem::path& file : files)
    opening_["names"].push_back(file.filename().string());
}

void Routes::add_to(GuardedServer& server) {
  add_page(server);
  add_work(server);
  add_files(server);
  add_jobs(server);
}

void Routes::add_page(GuardedServer& server) {
  server.Get(server.route(R"(([a-z_.]+\.(js|css|svg))?)"),
             [this](const Request& in, Response& out) {
               const std::string name = in.matches[1].matched ? in.matches.str(1) : "index.html";
               const std::optional<std::string_view> file = asset(name);
               if (!file) throw Refusal{404, "there is no such file"};
               out.set_header("Content-Security-Policy", page_policy(store_.tile_server()));
               out.set_content(file->data(), file->size(), media_type_of(name));
             });
  server.Get(server.route("state"), [this](const Request&, Response& out) {
    const std::string project = store_.project();
    answer(out, {{"options", option_rows()},
                 {"project", project},
                 {"revision", id_of(project)},
                 {"opening", opening_},
                 {"tile_server", store_.tile_server()}});
  });
  server.Post(server.route("place"),
              [](const Request& in, Response& out) { answer(out, place_in(in.body)); });
  server.Post(server.route("length"),
              [](const Request& in, Response& out) { answer(out, length_in(in.body)); });
  server.Put(server.route("tile-server"), [this](const Request& in, Response& out) {
    if (!in.body.empty() && origin_of(in.body).empty())
      throw InputError(
          "that is no tile server; give an address like https://tiles.example.org/{z}/{x}/{y}.png");
    store_.save_tile_server(in.body);
    answer(out, json::object());
  });
}

void Routes::add_work(GuardedServer& server) {
  server.Put(server.route("project"), [this](const Request& in, Response& out) {
    if (!detail::project_in(in.body)) throw InputError("that is no project; reload the page");
    store_.save_project(in.body, in.get_param_value("after"));
    answer(out, {{"revision", id_of(in.body)}});
  });
  server.Post(server.route("earlier"), [this](const Request& in, Response& out) {
    // It may be of a newer release.
    if (!json::accept(in.body)) throw InputError("that is no project; reload the page");
    store_.add_earlier_project(in.body);
    answer(out, json::object());
  });
  server.Get(server.route("earlier"),
             [this](const Request&, Response& out) { answer(out, store_.earlier_projects()); });
  server.Get(server.route("earlier/([^/]+)"), [this](const Request& in, Response& out) {
    answer(out, store_.earlier_project(in.matches.str(1)));
  });
}

void Routes::add_files(GuardedServer& server) {
  // It takes every path under files/, as any other route would read the large body into memory.
  server.Put(server.route(R"(files/([^/]*)/?([\s\S]*))"),
             [this](const Request& in, Response& out, const httplib::ContentReader& read) {
               store_.add_upload(in.matches.str(1), in.matches.str(2),
                                 std::stoull(in.get_header_value("Content-Length")),
                                 [&](const Store::Sink& sink) { return read(sink); });
               answer(out, json::object());
             });
  server.Get(server.route("files/([^/]+)/([^/]+)"), [this](const Request& in, Response& out) {
    answer(out, std::filesystem::exists(store_.upload(in.matches.str(1), in.matches.str(2))));
  });
  server.Get(server.route(R"(tiles/([^/]+)/([^/]+)/(\d{1,2})/(\d{1,9})/(\d{1,9}))"),
             [this](const Request& in, Response& out) {
               const auto number = [&](std::size_t i) { return std::stoi(in.matches.str(i)); };
               out.set_content(tiles_.png(in.matches.str(1), in.matches.str(2), number(3),
                                          number(4), number(5)),
                               "image/png");
             });
}

void Routes::add_jobs(GuardedServer& server) {
  server.Post(server.route("jobs"),
              [this](const Request& in, Response& out) { jobs_.start(in.body, out); });
  server.Get(server.route("jobs/([^/]+)/([^/]+)"), [this](const Request& in, Response& out) {
    out.set_content(jobs_.output(in.matches.str(1), in.matches.str(2)), "application/octet-stream");
  });
  server.Delete(server.route("jobs/([^/]+)"), [this](const Request& in, Response& out) {
    jobs_.withdraw(in.matches.str(1));
    answer(out, json::object());
  });
}

}  // namespace boustro::serve
