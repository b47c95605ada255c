library_archive = static_library(
  'front',
  files('claim.c', 'codes.c', 'handle.c', 'items.c', 'open.c', 'rows.c', 'sentences.c'),
  c_args: [strict_warnings, version_flag],
  gnu_symbol_visibility: 'hidden',
  include_directories: root,
  dependencies: engine_dependencies,
)

# The objects that the program is made of are linked into one of plain machine code, in which every
# name but those of pickaxe.h is then made local. Both libraries are that one object.
prelink_flags = get_option('b_lto') ? ['-flto'] : []
if cc.get_id() == 'gcc'
  prelink_flags += ['-flinker-output=nolto-rel', '-fPIC']
endif
prelinked = custom_target(
  'prelinked',
  input: [library_archive, shell_archive, engine_archive],
  output: 'prelinked.o',
  command: [
    cc.cmd_array(),
    prelink_flags,
    ['-r', '-nostdlib', '-o', '@OUTPUT@'],
    ['-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'],
  ],
)
library_object = custom_target(
  'localised',
  input: prelinked,
  output: 'pickaxe.o',
  command: [find_program('objcopy'), '--localize-hidden', '@INPUT@', '@OUTPUT@'],
)

shared_pickaxe = shared_library(
  'pickaxe',
  library_object,
  link_language: 'c',
  dependencies: engine_dependencies,
  version: meson.project_version(),
  soversion: 0,
  install: true,
)
static_pickaxe = static_library('pickaxe', library_object, link_language: 'c', install: true)
install_headers('pickaxe.h')

import('pkgconfig').generate(
  name: 'pickaxe',
  description: 'PICK ACCESS sentences, items and conversions over LMDB',
  libraries: ['-L${libdir}', '-lpickaxe'],
  libraries_private: ['-llmdb', '-lcsv', '-lutf8proc', '-lyajl', '-lz', '-ldl', '-pthread'],
)
