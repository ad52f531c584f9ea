#pragma once

// All of boustro::boustro. Files and georeferencing are in boustro/io/.

#include "boustro/height/overflight.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/planner.hpp"
#include "boustro/planner/reach.hpp"
#include "boustro/review.hpp"
#include "boustro/site/widen.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/sweep/sensor.hpp"
#include "boustro/sweep/sweep_pattern_generator.hpp"
#include "boustro/vehicle/guided_wing.hpp"
#include "boustro/verify/verify.hpp"
#include "boustro/visibility/visibility_graph.hpp"
