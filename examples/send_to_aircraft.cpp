// Plans a site from where the aircraft stands, uploads the mission, and follows the flight.
// The pilot arms and launches it.
#include <boustro/job/job.hpp>
#include <boustro/link/link.hpp>
#include <fstream>
#include <iostream>

namespace io = boustro::io;
namespace job = boustro::job;
using boustro::link::Seconds;

void survey(const char* site, const char* address) {
  // `boustro verify` and --flown read this.
  std::ofstream tlog{"flight.tlog", std::ios::binary};
  boustro::link::Link aircraft{address};
  aircraft.record(&tlog);
  std::cout << "waiting for its position" << std::endl;
  while (!aircraft.follow(Seconds{1}).position) continue;
  const boustro::link::Telemetry on_pad = aircraft.telemetry();

  job::Settings settings{.files = {.areas = {site}}, .missions = {".plan"}};
  settings.mission.autopilot = on_pad.autopilot;
  job::set(settings, "--sweep-distance", "10");
  job::set(settings, "--wall-distance", "2");
  job::set(settings, "--altitude", "15");
  job::set(settings, "--pad",
           std::to_string(on_pad.position->lon) + "," + std::to_string(on_pad.position->lat));
  const job::Result result = job::Job{settings}.run();
  for (const std::string& line : result.plan.checklist) std::cout << "set " << line << '\n';

  const io::Mission mission = io::make_missions(result.survey(), result.basis->write.mission).at(0);
  for (const std::string& warning : aircraft.send(mission)) std::cout << warning << '\n';
  std::cout << "sent " << mission.items.size() << " items; arm it and start the mission"
            << std::endl;

  while (!aircraft.follow(Seconds{1}).is_armed) continue;
  while (aircraft.follow(Seconds{1}).is_armed) {
    const boustro::link::Telemetry now = aircraft.telemetry();
    std::cout << "item " << now.item.value_or(0) << ", " << now.height_m << " m up"
              << (now.silence > Seconds{3} ? ", when it was last heard" : "") << std::endl;
  }
}

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: send_to_aircraft SITE.kml tcp:HOST:PORT\n";
    return 2;
  }
  try {
    survey(argv[1], argv[2]);
  } catch (const boustro::Error& error) {
    std::cerr << error.message().text(job::flag_of) << '\n';
    return 1;
  }
}
