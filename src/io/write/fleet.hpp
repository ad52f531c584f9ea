#pragma once

#include "boustro/io/write.hpp"

namespace boustro::detail {

/// That of an aircraft, counted from 1: the options' own, or else the survey's terms.
io::FleetAircraft aircraft_in(const io::Survey& survey, const io::WriteOptions& options,
                              std::size_t aircraft);

/// The aircraft that have a sortie, counted from 1. None without a fleet.
std::vector<std::size_t> flying_in(const Plan& plan);

/// The sorties of one aircraft, with the summary of all.
Plan plan_of_aircraft(const Plan& plan, std::size_t aircraft);

/// Among those of its own aircraft, from 1.
std::size_t sortie_number(const Plan& plan, std::size_t sortie);

/// "Sortie 3", or in a fleet "Aircraft 2, sortie 1".
std::string sortie_name(const Plan& plan, std::size_t sortie);

/// A fleet's sorties have the colour and the number of their aircraft. From 0.
std::size_t colour_index(const Plan& plan, std::size_t sortie);

/// "-aircraft-2-sortie-01", for the name of its mission.
std::string mission_mark(const Plan& plan, std::size_t sortie);

/// "4:05", or "1:02:03".
std::string clock_time(double seconds);

/// "3 aircraft finish after 11 min 02 s, and keep 10.4 m apart or more". Empty without a fleet.
std::string fleet_figures(const Plan& plan);

/// An SVG with a bar for each sortie, on the fleet's clock. Empty without a fleet.
std::string timeline_picture(const Plan& plan);

}  // namespace boustro::detail
