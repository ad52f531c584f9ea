#pragma once

#include <pybind11/pybind11.h>

#include <string_view>

namespace boustro::python {

/// Adds the exception classes, and has whatever the library throws raised as one of them.
void bind_errors(pybind11::module_& module);

/// With keywords in place of flags. A name from a file need not be UTF-8.
pybind11::str message_of(std::string_view text);

}  // namespace boustro::python
