unit_tests += {
  'selectlist': files(
    'list_test.c',
    'parts_test.c',
    'saved_test.c',
    'sets_test.c',
    'sorter_test.c',
    'workfile_test.c',
  ),
}
