# End-to-end tests of the two programs. scripts/python provides pytest, Pyomo and PySCIPOpt.
add_test(NAME cli COMMAND ${PROJECT_SOURCE_DIR}/scripts/python -m pytest -q tests/cli
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(cli PROPERTIES ENVIRONMENT CERTOPT_BUILD=${PROJECT_BINARY_DIR})
