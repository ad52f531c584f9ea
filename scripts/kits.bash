# For scripts/web and scripts/toolchains: compilers from conda-forge, and libraries from Debian's sources.
# All of it lands in build-kits, and is fetched only once.
kits=$PWD/build-kits
headers=(cgal-cpp libboost-headers nlohmann_json rapidjson fast_float cli11)

# conda_kit NAME ARGUMENT...: an environment in build-kits/NAME.
conda_kit() {
  [[ -e $kits/$1/.made ]] && return
  command -v micromamba >/dev/null ||
    { echo "This needs micromamba, which installs from conda-forge; put it on your PATH." >&2; exit 1; }
  micromamba create --yes --quiet --prefix "$kits/$1" --override-channels --channel conda-forge "${@:2}"
  touch "$kits/$1/.made"
}

# From the archives that this machine uses, with lists of its own, so that it needs no root.
debian_sources() {
  local state=$kits/apt name
  local apt=(apt-get -qq -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/none"
             -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o APT::Sandbox::User="$(id -un)")
  for name in "$@"; do
    [[ -d $kits/sources/$name ]] && continue
    if [[ ! -e $state/updated ]]; then
      mkdir -p "$state"/{lists/partial,none} "$kits/sources"
      apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Origin: Debian' |
        sort -u >"$state/sources.list"
      "${apt[@]}" update
      touch "$state/updated"
    fi
    (cd "$state" && "${apt[@]}" source --download-only "$name" >/dev/null &&
      dpkg-source -q --no-copy --extract "$name"_*.dsc "$kits/sources/$name" 2>/dev/null)
  done
}

# source_kit NAME "LIBRARY..." OPTION...: builds them with those CMake options into build-kits/NAME.
source_kit() {
  [[ -e $kits/$1/.made ]] && return
  scripts/setup sources
  debian_sources $2
  cmake -S cmake/libraries -B "$kits/$1-build" -G Ninja --log-level=ERROR \
    -DCMAKE_POLICY_VERSION_MINIMUM=3.5 -DCMAKE_BUILD_TYPE=MinSizeRel \
    -DSOURCES="$kits/sources" -DLIBRARIES="${2// /;}" -DCMAKE_INSTALL_PREFIX="$kits/$1" "${@:3}"
  cmake --build "$kits/$1-build" --parallel "$(nproc)" --target install >"$kits/$1.log" ||
    { cat "$kits/$1.log"; exit 1; }
  touch "$kits/$1/.made"
}

# Options for a compiler of another system. With no GMP there, CGAL's exact numbers are Boost's.
cross_options() {
  printf '%s\n' "-DCMAKE_FIND_ROOT_PATH=$kits/headers;$kits/$1" -DCMAKE_PREFIX_PATH=/ \
    -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}=ONLY -DCGAL_DISABLE_GMP=ON -DBOUSTRO_INSTALL=OFF \
    -DBOUSTRO_BUILD_BENCHMARKS=OFF -DBOUSTRO_WITH_ROS=OFF
}
