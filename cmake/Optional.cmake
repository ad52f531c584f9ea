# Only the core is needed. Any other part is left out if what it needs is missing, or does not work.
include(CheckCXXSourceCompiles)

# Says why, and ends the calling file.
macro(boustro_leave_out part need)
  message(STATUS "boustro: ${part} is left out, as it needs ${need}.")
  return()
endmacro()

# boustro_try(RESULT SOURCE CODE [STANDARD N] [INCLUDE FOLDER...] [LINK LIBRARY...]): whether that builds with
# this compiler. A failure is not remembered, so that installing what it needs is enough.
function(boustro_try result)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "SOURCE;STANDARD" "INCLUDE;LINK")
  set(CMAKE_CXX_STANDARD 20)
  if(given_STANDARD)
    set(CMAKE_CXX_STANDARD ${given_STANDARD})
  endif()
  set(CMAKE_REQUIRED_INCLUDES ${given_INCLUDE})
  set(CMAKE_REQUIRED_LIBRARIES ${given_LINK})
  set(CMAKE_REQUIRED_QUIET ON)
  if(NOT ${result})
    unset(${result} CACHE)
  endif()
  check_cxx_source_compiles("${given_SOURCE}" ${result})
endfunction()
