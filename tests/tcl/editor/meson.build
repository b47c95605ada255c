unit_tests += {'editor': files('notation_test.c', '../../../tcl/editor/notation.c')}
