# These link the library as a user does, and see none of its inside.
public_header = include_directories('../../lib')
test(
  'lib',
  executable(
    'lib-tests',
    files('codes_test.c', 'fixture.c', 'handle_test.c', 'items_test.c', 'sentences_test.c'),
    c_args: '-Og',
    include_directories: root,
    link_with: shared_pickaxe,
    dependencies: [criterion, dependency('threads')],
  ),
  env: finds_leaks,
  timeout: 300,
)

example = executable(
  'parts',
  '../../examples/parts.c',
  c_args: strict_warnings,
  include_directories: public_header,
  link_with: static_pickaxe,
  dependencies: engine_dependencies,
)
test(
  'lib/products',
  python,
  args: ['-B', files('test_products.py')],
  env: finds_leaks + {
    'SHARED': shared_pickaxe.full_path(),
    'STATIC': static_pickaxe.full_path(),
    'EXAMPLE': example.full_path(),
    'SANITIZER': instrument,
  },
  depends: [shared_pickaxe, static_pickaxe, example],
  timeout: 300,
)
