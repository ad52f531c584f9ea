#pragma once

#include "boustro/io/read.hpp"
#include "support/testing.hpp"

namespace boustro::test {

// 0.001 degrees each way at the equator, and a hole of a hundredth of that.
inline constexpr double kFieldM2 = 111.3195 * 110.5743;
inline constexpr const char* kOutline =
    "<LinearRing><coordinates>8,0 8.001,0 8.001,0.001 8,0.001 8,0</coordinates></LinearRing>";
inline constexpr const char* kTable = "lon,lat\n8,0\n8.001,0\n8.001,0.001\n8,0.001\n";

inline std::string hole(const std::string& y) {
  return "<LinearRing><coordinates>8.0001, 0.000" + y + "0 8.0002, 0.000" + y + "0\n8.0002,0.000" +
         y + "99999,5 8.0001,0.000" + y + "99999</coordinates></LinearRing>";
}

inline std::string placemark(const std::string& name, const std::string& outline,
                             const std::string& more = "") {
  return "<Placemark><name>" + name + "</name><Polygon><outerBoundaryIs>" + outline +
         "</outerBoundaryIs>" + more + "</Polygon></Placemark>";
}

inline std::string kml(const std::string& body) {
  return "<kml><Document>" + body + "</Document></kml>";
}

class Read : public Scratch {
 protected:
  io::LoadedSite load(const std::string& name, const std::string& content,
                      const io::ReadOptions& options = {}) {
    return io::read_site({{put(name, content)}}, options);
  }
  double area(const std::string& name, const std::string& content,
              const io::ReadOptions& options = {}) {
    return area_m2(FreeSpace{load(name, content, options).site, 0, 1}.areas);
  }
  /// The square metres of the field that this no-fly file takes.
  double taken_by(const std::string& name, const std::string& content,
                  const io::ReadOptions& options = {}) {
    const io::SiteFiles files{{put("field.csv", kTable)}, {put(name, content)}};
    return kFieldM2 - area_m2(FreeSpace{io::read_site(files, options).site, 0, 1}.areas);
  }
  std::string error(const std::string& name, const std::string& content,
                    const io::ReadOptions& options = {}) {
    return error_of([&] { return load(name, content, options); });
  }
};

}  // namespace boustro::test
