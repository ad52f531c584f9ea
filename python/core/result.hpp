#pragma once

#include <pybind11/pybind11.h>

namespace boustro::python {

/// Adds job::Result, as `Result`.
void bind_result(pybind11::module_& module);

}  // namespace boustro::python
