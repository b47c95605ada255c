# Every C file here is built. Reading the table makes meson look again whenever a row changes.
fs.read('table.def')
engine_sources += files(run_command(list_sources, check: true).stdout().split())
