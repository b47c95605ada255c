project(
  'pickaxe',
  'c',
  version: '0.1.0',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=3', 'b_lto=true'],
)

cc = meson.get_compiler('c')

# POSIX 2008, and the few BSD additions (madvise, MAP_ANONYMOUS) that every Linux has.
add_project_arguments('-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', language: 'c')

# For the product's source. `./dev` makes them errors; a user's build does not.
strict_warnings = cc.get_supported_arguments(
  '-Wcast-qual',
  '-Wconversion',
  '-Wformat=2',
  '-Wimplicit-fallthrough',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

version_flag = '-DPICKAXE_VERSION="@0@"'.format(meson.project_version())
root = include_directories('.')
engine_dependencies = [
  dependency('lmdb'),
  cc.find_library('csv', has_headers: 'csv.h'),
  dependency('libutf8proc'),
  dependency('threads'),
  dependency('xlsxwriter').partial_dependency(compile_args: true), # it is loaded on demand
  cc.find_library('dl'),
  dependency('yajl'),
  dependency('zlib'),
]

# For the folders of verbs, codes and formats, where a new file needs only its row in table.def.
fs = import('fs')
list_sources = find_program('tools/list-sources')

engine_sources = []
subdir('base')
subdir('conv')
subdir('storage')
subdir('dict')
subdir('selectlist')
subdir('access')
subdir('samples')
subdir('tcl')

# Each source file is compiled once, for the program, the library and the tests.
engine_archive = static_library(
  'engine',
  engine_sources,
  c_args: strict_warnings,
  gnu_symbol_visibility: 'hidden',
  dependencies: engine_dependencies,
)
engine = declare_dependency(
  link_with: engine_archive,
  include_directories: root,
  dependencies: engine_dependencies,
)
shell_archive = static_library(
  'shell',
  shell_sources,
  c_args: strict_warnings,
  gnu_symbol_visibility: 'hidden',
  dependencies: engine_dependencies,
)
shell = declare_dependency(link_with: shell_archive, dependencies: engine)

# Its compiler flags would lower _XOPEN_SOURCE.
readline = dependency('readline').partial_dependency(link_args: true, links: true)

# Only for speed: loading these as shared libraries is a quarter of a short sentence's time. They
# come first on the link line, so that the shared ones are left with nothing to give.
archives = []
foreach name : ['lmdb', 'csv', 'utf8proc', 'yajl_s', 'z', 'readline', 'tinfo']
  archive = cc.find_library(name, static: true, required: false)
  if not (get_option('link_statically') and archive.found())
    archives = []
    break
  endif
  archives += archive
endforeach

# A sanitizer's tables are full of addresses. To relocate them is a fifth of a short test's time.
program_link_args = get_option('b_sanitize') == 'none' ? [] : ['-no-pie']

pickaxe = executable(
  'pickaxe',
  'tcl/program/main.c',
  program_sources,
  samples_source,
  c_args: [strict_warnings, version_flag],
  link_args: program_link_args,
  dependencies: [archives, shell, readline],
  install: true,
)

subdir('lib')
subdir('packaging')

if get_option('fuzzer')
  subdir('tests/fuzz')
elif get_option('tests')
  subdir('tests')
endif
