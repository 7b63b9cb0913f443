# The kernel is mostly inline, and must hold up under the optimizer.
add_compile_options(-O2)
certopt_test(interval certopt_interval ${MPFI_LIBRARY} PkgConfig::MPFR)

# The same tests on a second copy of the kernel, built from its portable code.
get_target_property(kernel_sources certopt_interval SOURCES)
certopt_test(interval_portable ${MPFI_LIBRARY} PkgConfig::MPFR PkgConfig::GMP)
target_sources(test_interval_portable PRIVATE ${kernel_sources})
target_compile_definitions(test_interval_portable PRIVATE CERTOPT_PORTABLE_INTERVAL)
target_include_directories(test_interval_portable
  PRIVATE $<TARGET_PROPERTY:certopt_interval,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(test_interval_portable
  PRIVATE $<TARGET_PROPERTY:certopt_interval,INTERFACE_COMPILE_OPTIONS>)
# One compile command a file is enough for the linter.
set_target_properties(test_interval_portable PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

add_test(NAME interval_refuses_fast_math
  COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -ffast-math -E -I${PROJECT_SOURCE_DIR}/src
          ${PROJECT_SOURCE_DIR}/src/interval/platform/select.hpp -o fast_math.ii)
set_tests_properties(interval_refuses_fast_math
  PROPERTIES PASS_REGULAR_EXPRESSION "needs IEEE 754 semantics")
