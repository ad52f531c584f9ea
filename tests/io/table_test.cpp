#include <array>

#include "io/read/units.hpp"
#include "support/reading.hpp"

namespace boustro::test {
namespace {

using Tables = Read;

TEST_F(Tables, EveryWayToWriteAPlaceGivesThePlace) {
  // 33 degrees 51' 54" south, 70 degrees 39' 18" west. MGRS and UTM are PROJ's, to the metre.
  const std::vector<std::string> tables{
      "Breitengrad;L\xC3\xA4ngengrad;Radius\n-33,865;-70,655;9",
      "GPS Lat (\xC2\xB0S),GPS Long (\xC2\xB0W),radius\n33.865,70.655,9",
      "lat,NS,lon,EW,radius\n33.865,S,70.655,W,9",
      "lat,lon,radius\n33\302\26051'54\"S,70\302\26039'18\"W,9",
      "lat,lon,radius\nS 33 51.9,W 70 39.3,9",
      "lat,lon,radius\n-33:51:54,-70:39:18,9",
      "lat,dir,lon,dir,radius\n3351.900,S,07039.300,W,9",
      "lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec,radius\n-33,51,54,-70,39,18,9",
      "Survey of 3 May\n\nlat\tlon\tradius\ndeg\tdeg\tm\n-33.865\t-70.655\t9",
      "position;radius\n33.865 S, 70.655 W;9",
      "MGRS,radius\n19H CC 46914 51580,9",
      "zone,easting,northing,radius\n19H,346915,6251580,9"};
  const auto field =
      put("field.csv", "lon,lat\n-70.656,-33.866\n-70.654,-33.866\n-70.655,-33.864\n");
  for (const std::string& table : tables) {
    const io::LoadedSite loaded = io::read_site({{field}, {put("a.csv", table)}});
    Point centre;
    const Ring& ring = loaded.site.no_fly.at(0).outline;
    for (const Point vertex : ring)
      centre = centre + vertex * (1 / static_cast<double>(ring.size()));
    EXPECT_LT(distance(centre, loaded.georeference.to_plane({-70.655, -33.865})), 1) << table;
    EXPECT_NEAR(distance(centre, ring[0]), 9, 0.1) << table;
  }
}

TEST_F(Tables, AUnitCountsWhereverItStands) {
  for (const char* table : {"x_ft,y_ft\n0,0\n100,0\n100,100\n0,100",
                            "Easting [feet],Northing [feet]\n0,0\n100,0\n100,100\n0,100",
                            "x,y\nft,ft\n0,0\n100,0\n100,100\n0,100",
                            "x,y,unit\n0,0,ft\n100,0,ft\n30.48,30.48,m\n0,100,ft",
                            "x,y\n0 ft,0 ft\n100 ft,0 ft\n100 ft,100 ft\n0 ft,100 ft"}) {
    EXPECT_NEAR(area("a.csv", table), 30.48 * 30.48, 1e-3) << table;
  }
  for (const char* size : {"radius_km\n8.0005,0.0005,0.01", "radius (ft)\n8.0005,0.0005,32.81",
                           "radius\n8.0005,0.0005,1000 cm", "radius,unit\n8.0005,0.0005,10.94,yd",
                           "diameter\n8.0005,0.0005,20"}) {
    EXPECT_NEAR(taken_by("a.csv", std::string{"lon,lat,"} + size), 316, 3) << size;
  }
}

TEST_F(Tables, NoRowIsLostToAHashOrAnInchMark) {
  for (const char* names : {"#1,8.0002,0.0005,10\n#2", "oak 12\",8.0002,0.0005,10\nash 9\"",
                            "\"oak,8.0002,0.0005,10\nash\"x"})
    EXPECT_NEAR(
        taken_by("a.csv", std::string{"name,lon,lat,radius\n"} + names + ",8.0007,0.0005,10\n"),
        632, 6)
        << names;
}

TEST_F(Tables, RingsAreToldApartByANameByClosingOrByABlankRow) {
  for (const char* table :
       {"name,x,y\nA,0,0\nA,50,0\nA,50,50\nA,0,50\nB,10,10\nB,20,10\nB,20,20\nB,10,20",
        "name,x,y\nA,0,0\n,50,0\n,50,50\n,0,50\nB,10,10\n,20,10\n,20,20\n,10,20",
        "x,y\n0,0\n50,0\n50,50\n0,50\n0,0\n10,10\n20,10\n20,20\n10,20",
        "x,y\n0,0\n50,0\n50,50\n0,50\n\n10,10\n20,10\n20,20\n10,20"}) {
    EXPECT_NEAR(area("a.csv", table), 2400, 1e-6) << table;
  }
  EXPECT_NEAR(area("a.csv", "name,x,y\nOak tree,0,0\nFence post,50,0\nGate,50,50\nP4,0,50"), 2500,
              1e-6);
}

TEST_F(Tables, WhatIsNotUnderstoodIsRefusedByName) {
  const std::vector<std::array<std::string, 2>> cases{
      {"lon,lat,radius (rods)\n8,0,1", "unit"},
      {"lon,lat,radius\n8,0,big", "big"},
      {"lon,lat,radius\n8,0 61 0,1", "line 2"},
      {"lon,lat,radius\n8 N,0 E,1", "line 2"},
      {"lon,lat,radius\n8.0005,0.0005,2\n8.0006,0.0005,\n", "--obstacle-radius"}};
  for (const auto& entry : cases)
    EXPECT_THAT(error_of([&] { return taken_by("a.csv", entry[0]); }), HasSubstr(entry[1]));
}

TEST(Units, AQuantityIsConvertedOrRefused) {
  using enum detail::Dimension;
  EXPECT_DOUBLE_EQ(*to_quantity("100ft", length), 30.48);
  EXPECT_DOUBLE_EQ(*to_quantity("20 min", time), 1200);
  EXPECT_DOUBLE_EQ(*to_quantity("18km/h", speed), 5);
  EXPECT_EQ(to_quantity("70%", share), 0.7);
  EXPECT_EQ(to_quantity("20m", time), std::nullopt);
}

}  // namespace
}  // namespace boustro::test
