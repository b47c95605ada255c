# The order of the files is the order of HELP's groups. entries.h describes their form.
shell_sources += custom_target(
  'help',
  input: files(
    'reports.txt',
    'lists.txt',
    'joins.txt',
    'files.txt',
    'indexes.txt',
    'tapes.txt',
    'proc.txt',
    'session.txt',
    'keywords.txt',
    'dialects.txt',
    'codes.txt',
  ),
  output: 'help_files.c',
  command: [
    find_program('../../tools/embed-files'),
    'tcl/help/entries.h',
    'HelpFile',
    'help_file',
    '@INPUT@',
  ],
  capture: true,
)
shell_sources += files('entries.c', 'help.c')
