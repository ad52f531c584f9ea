#pragma once

#include "boustro/job/job.hpp"
#include "io/read/json_input.hpp"
#include "serve/tasks/workplace.hpp"

/// What a worker does, be it a process or in the browser. Each task finds its uploads in the
/// working folder, and throws Error.
namespace boustro::serve {

using detail::Json;

/// Links each upload into the working folder, so that messages name it as the pilot does.
/// Returns the folders that they are in.
std::vector<std::filesystem::path> link_uploads(const Json& task,
                                                const std::filesystem::path& uploads);

/// That of those below which its "task" names.
void do_task(const Json& task, const WorkerGdal& gdal);

/// Sends one line to the page.
void reply(const Json& message);

/// Settings with the task's project, written to the working folder, as their site.
job::Settings settings_of_project(const Json& task, const WorkerGdal& gdal);

/// The same, with the project's own settings.
job::Settings settings_for(job::Command command, const Json& task, const WorkerGdal& gdal);

/// Writes the outputs, and an archive of them and the others. Returns their names, its own first.
Json write_with_archive(const job::Result& result,
                        const std::vector<std::filesystem::path>& outputs,
                        std::vector<std::filesystem::path> others, const std::string& archive);

/// A name from the page, as that of an upload in the working folder.
std::filesystem::path upload_named(const Json& name);

/// To a tenth of a millimetre.
Json position_of(Point point, const io::LocalPlane& plane);

/// As web/types.d.ts has it.
Json shape_of(const Polygon& polygon, const char* role, std::optional<double> height_m,
              const io::LocalPlane& plane);

/// Answers with "percent", and a "view" of the flown logs, of a first plan and of the final one.
void plan_task(const Json& task, const WorkerGdal& gdal);

/// Answers with a "view" of verify's verdict on the "paths".
void check_task(const Json& task, const WorkerGdal& gdal);

/// Answers with the ground that the project's flights have "covered", and its "share" of the
/// target.
void covered_task(const Json& task, const WorkerGdal& gdal);

/// Answers with the "files" of the client's report on those flights.
void proof_task(const Json& task, const WorkerGdal& gdal);

/// Answers with the "problems" of all wrong settings, and the "results" that follow from others.
void settings_task(const Json& task, const WorkerGdal& gdal);

/// Reads the "file", and answers with all that it can be taken as.
void inspect_task(const Json& task, const WorkerGdal& gdal);

/// Answers with the shapes of the "files", read together and beside those of the project.
void shapes_task(const Json& task, const WorkerGdal& gdal);

}  // namespace boustro::serve
