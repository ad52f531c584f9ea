#pragma once

#include "messages.hpp"

namespace boustro::node {

struct MarkerStyle {
  const char* name;
  double size_m;
  float red;
  float green;
  float blue;
};

/// Both ends of each edge of the rings.
inline Line edges_of(const std::vector<Line>& rings, double height_m) {
  Line ends;
  for (const Line& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      for (const Vector& end : {ring[i], ring[(i + 1) % ring.size()]})
        ends.push_back({end.x, end.y, height_m});
    }
  }
  return ends;
}

/// The first marker deletes all earlier ones.
template <class Ros>
typename Ros::MarkerArray markers_of(const Site& site, const Flight& flight,
                                     const typename Ros::Header& header) {
  typename Ros::MarkerArray message;
  using Marker = typename decltype(message.markers)::value_type;
  message.markers.emplace_back().action = Marker::DELETEALL;
  message.markers[0].header = header;
  const auto add = [&](const MarkerStyle& style, int type, const Line& points) {
    if (points.size() < (type == Marker::LINE_STRIP ? 2 : 1)) return;
    Marker& marker = message.markers.emplace_back();
    marker.header = header;
    marker.ns = style.name;
    marker.type = type;
    marker.pose.orientation.w = 1;
    marker.scale.x = style.size_m;
    if (type == Marker::SPHERE_LIST) marker.scale.y = marker.scale.z = style.size_m;
    marker.color.r = style.red;
    marker.color.g = style.green;
    marker.color.b = style.blue;
    marker.color.a = 1;
    for (const Vector& point : points) assign(marker.points.emplace_back(), point);
  };
  const double height_m = site.height_m();
  add({"outline", 0.4, 0.18F, 0.48F, 0.12F}, Marker::LINE_LIST, edges_of({site.hull}, height_m));
  add({"holes", 0.4, 0.7F, 0.15F, 0.12F}, Marker::LINE_LIST, edges_of(site.holes, height_m));
  add({"cells", 0.15, 0.6F, 0.6F, 0.6F}, Marker::LINE_LIST, edges_of(flight.cells, height_m));
  add({"gaps", 0.3, 1, 0.55F, 0}, Marker::LINE_LIST, edges_of(flight.gaps, height_m));
  if (flight.samples.empty()) return message;
  Line way;
  for (const Sample& sample : flight.samples) way.push_back(sample.position);
  add({"path", 0.2, 0.1F, 0.35F, 0.8F}, Marker::LINE_STRIP, way);
  add({"start", 1.5, 0, 0.7F, 0.2F}, Marker::SPHERE_LIST, {way.front()});
  add({"goal", 1, 0.88F, 0, 0.44F}, Marker::SPHERE_LIST, {way.back()});
  return message;
}

}  // namespace boustro::node
