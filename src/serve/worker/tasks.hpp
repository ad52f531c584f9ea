#pragma once

#include "boustro/job/settings.hpp"
#include "io/read/json_input.hpp"
#include "serve/worker/worker.hpp"

/// What a worker does. Each task finds its uploads in the working folder, and throws Error.
namespace boustro::serve {

using detail::Json;

/// Sends one line to the page.
void reply(const Json& message);

/// Settings with the task's project, written to the working folder, as their site.
job::Settings settings_of_project(const Json& task, const WorkerGdal& gdal);

/// Answers with "progress", a "view" of the flown logs, of a first plan and of the final one.
void plan_task(const Json& task, const WorkerGdal& gdal);

/// Answers with what the "files" hold, taken "as" a site, more of one, a log or a raster.
void open_task(const Json& task, const WorkerGdal& gdal);

}  // namespace boustro::serve
