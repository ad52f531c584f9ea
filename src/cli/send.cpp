#include "cli/send.hpp"

#include "boustro/job/preflight.hpp"
#include "boustro/link/link.hpp"
#include "boustro/support/detail/text.hpp"
#include "cli/console.hpp"

namespace boustro::cli {

void send(const Sending& asked) {
  using detail::counted;
  const io::Mission mission = io::read_mission(asked.mission).mission;
  link::Link aircraft{asked.address};
  const link::Telemetry state = aircraft.telemetry();
  print_lines({detail::join("aircraft: a ", state.is_wing ? "wing" : "multicopter", " that runs ",
                            state.autopilot == io::Autopilot::px4 ? "PX4" : "ArduPilot")});
  job::OnThePad on_pad{state.autopilot, state.is_wing,
                       aircraft.parameters(job::parameters_to_ask(state.autopilot, state.is_wing))};
  on_pad.position = aircraft.telemetry().position;
  const job::Preflight found = job::preflight(asked.mission, on_pad);
  print_warnings(found.warnings);
  if (!found.faults.empty()) throw link::LinkError("nothing was sent, as " + found.faults[0]);
  const std::vector<std::string> warnings = aircraft.send(mission, progress_bar());
  clear_progress_bar();
  print_warnings(warnings);
  print_lines({detail::join("sent and read back: ", counted(mission.items.size(), "item"), ", ",
                            counted(mission.fence.size(), "fence point"), ", ",
                            counted(mission.rally_points.size(), "rally point"))});
}

}  // namespace boustro::cli
