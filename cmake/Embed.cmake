# Text files become string literals when the build is configured, so that clang-tidy sees them too.

# boustro_literal(OUT FILE...): one literal of the files, one after the other.
function(boustro_literal out)
  set(text "")
  foreach(file IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} part)
    string(APPEND text "${part}")
  endforeach()
  set(${out} "R\"embedded(${text})embedded\"" PARENT_SCOPE)
endfunction()

# boustro_generate(TARGET NAME TEXT): a file that the target's sources can include.
function(boustro_generate target name text)
  file(CONFIGURE OUTPUT generated/${name} CONTENT "@text@\n" @ONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()

# boustro_named_literals(OUT FOLDER): {"name", literal}, for each JSON file of the folder.
function(boustro_named_literals out folder)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.json)
  set(rows "")
  foreach(file IN LISTS files)
    get_filename_component(name ${file} NAME_WE)
    boustro_literal(text ${file})
    string(APPEND rows "{\"${name}\", ${text}},\n")
  endforeach()
  set(${out} "${rows}" PARENT_SCOPE)
endfunction()
