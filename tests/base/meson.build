unit_tests += {
  'base': files(
    'arena_test.c',
    'buffer_test.c',
    'calendar_test.c',
    'collate_test.c',
    'decimal_test.c',
    'digits_test.c',
    'error_test.c',
    'hostfile_test.c',
    'item_test.c',
    'long_text_test.c',
    'marks_test.c',
    'peek_test.c',
    'record_test.c',
    'sheaf_test.c',
    'slice_test.c',
    'spelling_test.c',
    'spool_test.c',
    'stream_test.c',
    'tempfile_test.c',
    'text_test.c',
    'watch_test.c',
  ),
}

test(
  'parallel',
  executable('parallel-tests', 'parallel_test.c', dependencies: engine),
  suite: 'threads',
  timeout: 300,
)
