# rattler-build build --recipe conda/recipe.yaml --channel conda-forge
# conda-forge has no Leaflet. The package gets the map if LEAFLET_FOLDER names a folder with leaflet.min.js and leaflet.css.
package:
  name: boustro
  version: 0.2.0

source:
  path: ..

build:
  number: 0
  script:
    env:
      LEAFLET_FOLDER: ${{ env.get("LEAFLET_FOLDER", default="LEAFLET_FOLDER-NOTFOUND") }}
    content:
      - cmake -B build -G Ninja $CMAKE_ARGS -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX=$PREFIX
        -DCMAKE_INSTALL_LIBDIR=lib -DPython3_EXECUTABLE=$PYTHON -DLEAFLET_FOLDER=$LEAFLET_FOLDER
        -DBOUSTRO_BUILD_TESTS=OFF -DBOUSTRO_BUILD_BENCHMARKS=OFF -DBOUSTRO_WITH_ROS=OFF
      - cmake --build build --parallel $CPU_COUNT --target install
      - cp -r build/python/boustro $SP_DIR

requirements:
  build:
    - ${{ compiler("cxx") }}
    - if: linux
      then: sysroot_linux-64 2.34.*
    - cmake
    - ninja
    - pkg-config
  host:
    - cgal-cpp
    - cli11
    - fast_float
    - geographiclib-cpp
    - gmp
    - libboost-devel
    - libgdal-core
    - libmd
    - libzip
    - mpfr
    - nlohmann_json
    - pugixml
    - pybind11
    - python
    - rapidjson
    - zlib
    - if: linux
      then: libseccomp
  run:
    - libmd
    - numpy
    - python
    # PROJ takes any, but an old one overwrites the library that GDAL needs.
    - sqlite >=3.45

tests:
  - files:
      source:
        - examples/data/
    script:
      - boustro plan examples/data/meadow.kml --sweep-distance 3 --altitude 4 --wall-distance 1
        --terrain examples/data/slope.asc -o meadow.plan
      - python -c "import boustro; assert len(boustro.plan('examples/data/meadow.kml', sweep_distance=3).waypoints) > 9"

about:
  summary: Coverage flight planner for survey drones
  license: GPL-3.0-or-later
  license_file: LICENSE
