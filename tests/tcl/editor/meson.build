unit_tests += {'editor': files('notation_test.c')}
