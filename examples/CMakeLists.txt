function(boustro_example name library)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE ${library})
  boustro_own_target(${name})
endfunction()

boustro_example(solve_gtsp boustro::boustro)
