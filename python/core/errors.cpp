#include "core/errors.hpp"

#include "boustro/job/failure.hpp"
#include "boustro/job/options.hpp"

namespace py = pybind11;

namespace boustro::python {
namespace {

/// The class lives as long as the interpreter.
PyObject* add_error(py::module_& module, const std::string& name, const char* doc,
                    py::handle bases) {
  PyObject* type =
      PyErr_NewExceptionWithDoc(("boustro." + name).c_str(), doc, bases.ptr(), nullptr);
  if (type == nullptr) throw py::error_already_set{};
  module.attr(name.c_str()) = py::handle{type};
  return type;
}

}  // namespace

py::str message_of(std::string_view text) {
  return py::bytes{job::reworded(text)}.attr("decode")("utf-8", "replace");
}

void bind_errors(py::module_& module) {
  const py::handle base =
      add_error(module, "Error", "The base of boustro's errors.", PyExc_Exception);
  static PyObject* const input_error =
      add_error(module, "InputError", "A file, a shape or a keyword is wrong.",
                py::make_tuple(base, py::handle{PyExc_ValueError}));
  static PyObject* const no_plan_error = add_error(
      module, "NoPlanError", "The input is sound, but no plan can keep the promises.", base);
  // NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 sets the signature.
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(thrown);
    } catch (const py::builtin_exception&) {
      throw;
    } catch (const std::exception&) {
      const job::Failure failure = job::current_failure();
      PyErr_SetObject(failure.is_bad_input ? input_error : no_plan_error,
                      message_of(failure.message).ptr());
    }
  });
}

}  // namespace boustro::python
